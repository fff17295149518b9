import type { ReactElement } from 'react';
import type { GenerationDetail } from '../../../solver-core/methods/constraint-generation/steps.ts';
import { IterationTable } from '../../panels/progress/IterationTable.tsx';
import type { PanelProps } from '../../panels/panel.ts';
import { formatNumber } from '../../ui/format.ts';

export default function Cuts(props: PanelProps<GenerationDetail>): ReactElement {
  return (
    <IterationTable
      {...props}
      label="Cuts, Newton steps and μ in each iteration"
      headings={['moderate', 'very deep', 'Newton', 'μ']}
      cells={({ moderatelyDeep, veryDeep, newtonSteps, procedure, mu }) => [
        moderatelyDeep || '–',
        veryDeep || '–',
        <>
          <span className="soft">{procedure}</span> {newtonSteps}
        </>,
        formatNumber(mu, 2),
      ]}
    />
  );
}
