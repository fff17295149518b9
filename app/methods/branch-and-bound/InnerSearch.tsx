import type { ReactElement } from 'react';
import type { BranchAndBoundDetail } from '../../../solver-core/methods/branch-and-bound/steps.ts';
import type { PanelProps } from '../../panels/panel.ts';
import { type Quantity, SearchPlot } from '../../panels/search/SearchPlot.tsx';
import { SplitBar, useSplits } from '../../panels/search/splits.tsx';
import { useSearchView } from '../../panels/search/use-search-view.tsx';
import { useQuery } from '../../state/use-query.ts';
import { formatNumber } from '../../ui/format.ts';

const SLACK: Quantity = { name: 'slack θ', sign: -1 };

/** Algorithm 2.1 in the paper's terms: it encloses the least slack θ between LB and UB, with underestimators. */
export default function InnerSearch({
  run,
  iterations,
  cursor,
}: PanelProps<BranchAndBoundDetail>): ReactElement | null {
  const { check } = iterations[cursor].detail;
  const worst = check?.bounds.reduce((best, bound, k, bounds) => (bound > bounds[best] ? k : best), 0) ?? 0;
  const [splits] = useSplits();
  const { constraint, plane, controls } = useSearchView('search', run.facts, worst);
  const picture = useQuery('innerSearch', check && [check.request, constraint, { splits, plane }]);
  if (!check) return <p className="empty">This iteration refined the grid, and checked no point.</p>;
  if (!picture) return null;
  return (
    <>
      <SearchPlot title="The inner search" picture={picture} quantity={SLACK}>
        {controls}
      </SearchPlot>
      <SplitBar picture={picture}>
        <span>LB {formatNumber(-picture.upper, 2)}</span> <span>UB {formatNumber(-picture.highest.value, 2)}</span>
      </SplitBar>
    </>
  );
}
