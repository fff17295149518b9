import type { ReactElement } from 'react';
import type { ExchangeDetail } from '../../../solver-core/methods/exchange/steps.ts';
import { IterationTable } from '../../panels/progress/IterationTable.tsx';
import type { PanelProps } from '../../panels/panel.ts';
import { formatNumber } from '../../ui/format.ts';

/** In the paper's symbols: k counts outer iterations, r inner ones, and T is the set of indices in force. */
export default function Loops(props: PanelProps<ExchangeDetail>): ReactElement {
  const isRegularized = props.iterations[0].detail.epsilon > 0;
  return (
    <IterationTable
      {...props}
      label="Outer and inner iterations"
      headings={['k, r', 'γ', ...(isRegularized ? ['ε'] : []), '|T|', 'V']}
      cells={({ outer, inner, gamma, epsilon, value }, { keptCount, added }) => [
        `${outer}, ${inner}`,
        ...(isRegularized ? [gamma, epsilon] : [gamma]).map((term) => formatNumber(term, 2)),
        keptCount + added.length,
        formatNumber(value, 7),
      ]}
    />
  );
}
