import type { ReactElement } from 'react';
import type { FeasibilityCheck } from '../../../solver-core/methods/branch-and-bound/feasibility-check.ts';
import type { BranchAndBoundDetail } from '../../../solver-core/methods/branch-and-bound/steps.ts';
import { IterationTable } from '../../panels/progress/IterationTable.tsx';
import type { PanelProps } from '../../panels/panel.ts';
import { formatCount, formatNumber } from '../../ui/format.ts';

const EXITS: Record<FeasibilityCheck['exit'], ReactElement> = {
  feasible: <span className="good">feasible</span>,
  'nearly-feasible': <span className="warn">within ε</span>,
  violated: <span>violated</span>,
  undecided: <span className="warn">undecided</span>,
};

export default function Exits(props: PanelProps<BranchAndBoundDetail>): ReactElement {
  return (
    <IterationTable
      {...props}
      label="How the inner search ended in each iteration"
      headings={['phase', 'the point is', 'boxes', 'μ']}
      cells={({ phase, check, mu }) => [
        phase,
        check ? EXITS[check.exit] : '–',
        check ? formatCount(check.boxes) : '–',
        formatNumber(mu, 2),
      ]}
    />
  );
}
