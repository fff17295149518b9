// The route of `auto` through a SIP: an exchange of many indices at once, on relaxations that keep a margin. The
// margin makes the solution strictly feasible, and the multipliers tell what it costs, so one solve gives both bounds.
import { describePoints } from '../../model/messages/describe.ts';
import type { IndexPoint, Problem } from '../../model/problem.ts';
import { roughNumber } from '../../model/messages/wording.ts';
import { type Feasibility, isProved } from '../../search/feasibility.ts';
import type { Outcome, Run, Settings, Step } from '../../protocol/method.ts';
import { infeasibleOutcome } from '../../sip/infeasible.ts';
import { followRay, seemsUnbounded } from '../../sip/unbounded.ts';
import { type Relaxed, Workspace } from '../../sip/workspace.ts';
import { Bracket } from './bracket.ts';
import { type Changes, IndexPool } from './index-pool.ts';
import { Margin } from './margin.ts';
import { nextIndices } from './refine.ts';

const MAX_ITERATIONS = 300;
/** The run ends after this many iterations in a row that gain nothing. */
const PATIENCE = 6;
/** With no room for a margin, the violation is driven this far below the tolerance before it is proved. */
const WITHOUT_MARGIN = 0.01;

function summarize(
  problem: Problem,
  { added, dropped }: Changes,
  violation: number,
  found: Feasibility | null,
): string {
  const state = violation > 0 ? `Violation ${roughNumber(violation)}` : 'No violation';
  const changes = [
    added.length > 0 && `added ${describePoints(problem, added, 1)}`,
    dropped.length > 0 && `dropped ${describePoints(problem, dropped, 1)}`,
    found && `proved a better point feasible${isProved(found) ? '' : ' but for a sliver'}`,
  ].filter(Boolean);
  return changes.length > 0 ? `${state}; ${changes.join(', ')}.` : `${state}.`;
}

export function* restrictedExchange(problem: Problem, settings: Settings): Run<null> {
  const workspace = new Workspace(problem, settings);
  const [pool, margin, bracket] = [new IndexPool(problem), new Margin(workspace), new Bracket(workspace)];
  const step = (part: Pick<Step, 'line' | 'summary' | 'x' | 'violation'>, changes: Changes): Step<null> => ({
    ...part,
    ...changes,
    ...workspace.bounds(bracket.incumbent),
    subproblems: workspace.subproblems,
    detail: null,
  });
  let best: { relaxed: Relaxed; excess: number } | undefined;

  for (let iteration = 1, waited = 0; iteration <= MAX_ITERATIONS && waited < PATIENCE; iteration++) {
    const relaxed = margin.relax(pool.points);
    const { x, margins } = relaxed;
    if (relaxed.status === 'infeasible') return infeasibleOutcome(workspace, relaxed);
    if (relaxed.status === 'no-lower-bound') {
      const found = followRay(workspace, relaxed);
      if (!Array.isArray(found)) return found;
      if (found.length === 0) break;
      const summary = `The relaxation is unbounded; added ${describePoints(problem, found, 1)} to cut off its ray.`;
      yield step({ line: 'solve', summary, x, violation: null }, pool.addForGood(found));
      continue;
    }

    const hasRisen = bracket.raise(relaxed);
    const scales = workspace.scales(x);
    const peaks = workspace.search.peaks(x);
    const violation = peaks.reduce((most, peak) => Math.max(most, peak.violation / scales[peak.constraint]), -Infinity);
    const before = bracket.incumbent;
    let missed: IndexPoint | undefined = bracket.certify(relaxed, peaks, margins);
    if (bracket.isUndecidable) margin.giveUp();

    const { incumbent } = bracket;
    let outcome: Outcome | undefined;
    if (incumbent && bracket.isClosedBy(incumbent.value, relaxed)) {
      outcome = workspace.solution(incumbent.x, relaxed);
    } else if (margin.isExhausted && violation <= WITHOUT_MARGIN * settings.tolerance) {
      const isSettled = bracket.isClosedBy(relaxed.value, relaxed) && workspace.isCheap(relaxed, peaks[0].violation);
      const feasibility = isSettled ? workspace.proveToTolerance(relaxed) : undefined;
      if (feasibility?.holds || feasibility?.undecided) outcome = workspace.solution(x, relaxed);
      else missed = feasibility?.worst;
    }

    const bearing = pool.weigh(relaxed.indices, scales);
    const last = margin.last(relaxed, scales);
    const landscape = { x, peaks, bearing, margins, lastMargins: scales.map((scale) => scale * last) };
    const wanted = outcome ? [] : [...(missed ? [missed] : []), ...nextIndices(workspace, landscape)];
    // Dropping only while the bound rises rules out cycles.
    const changes = pool.exchange(wanted, hasRisen && !outcome);
    const isProvedNow = incumbent !== before;
    const summary = summarize(
      problem,
      changes,
      peaks[0].violation,
      isProvedNow && incumbent ? incumbent.feasibility : null,
    );
    const line = outcome ? 'stop' : isProvedNow ? 'prove' : 'add';
    yield step({ line, summary, x, violation: peaks[0].violation }, changes);
    if (outcome) return outcome;

    const excess = missed
      ? Infinity
      : Math.max(violation, 0) + relaxed.marginCost / Math.max(1, Math.abs(relaxed.value));
    const isFar = (missed || violation > 100 * settings.tolerance) && relaxed.status === 'solved';
    const isNearer = !best || hasRisen || excess < best.excess / 2;
    if (isNearer || excess <= best!.excess) best = { relaxed, excess };
    waited = isNearer || (isFar && changes.added.length > 0) ? 0 : waited + 1;
    margin.choose(relaxed, scales, violation, bracket.isAnchored);
  }

  if (!best) return seemsUnbounded();
  workspace.proveToTolerance(best.relaxed);
  return workspace.lastResort(best.relaxed.x, best.relaxed, bracket.incumbent);
}
