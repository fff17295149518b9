// Turns a method's outcome into the result, after testing its claim on the problem as typed.
import { classify } from '../convexity/classify.ts';
import { describePoint } from '../model/describe.ts';
import { evaluate } from '../model/evaluate.ts';
import type { Problem } from '../model/problem.ts';
import { roughNumber } from '../model/wording.ts';
import { type Feasibility, isProved } from '../search/feasibility.ts';
import { IndexSearch, searchOfOne } from '../search/index-search.ts';
import { kinkFault } from '../verify/local.ts';
import { provesUnbounded } from '../verify/unbounded.ts';
import { allowedGap, ESTIMATE_SLACK } from '../verify/gap.ts';
import { finiteViolation, holdsLocally, scaleNear, typicalScale } from '../verify/violation.ts';
import type { Outcome, Settings } from './method.ts';
import type { RunResult } from './result.ts';

export type Verdict = Omit<RunResult, 'method' | 'iterations' | 'seconds'>;

/** Bounds on the minimized objective, as bounds on the objective as typed. */
export function boundsAsTyped(
  { sense }: Problem,
  lower: number | null,
  upper: number | null,
): Pick<RunResult, 'lowerBound' | 'upperBound'> {
  const typed = (bound: number | null): number | null => (Number.isFinite(bound) ? sense * bound! + 0 : null);
  return { lowerBound: typed(sense > 0 ? lower : upper), upperBound: typed(sense > 0 ? upper : lower) };
}

/** The objective with each `max {t in T}` at the largest value found, rather than at the variable that bounds it. */
function objectiveAt(problem: Problem, x: Float64Array): number {
  const settled = problem.suprema.length > 0 ? x.slice() : x;
  for (const { variable, constraint } of problem.suprema) {
    const search = searchOfOne(problem, constraint);
    settled[variable] += search.prove(settled, { target: Infinity, mostBoxes: 1000 }).violation;
  }
  return evaluate(problem.objective, settled);
}

/** Why x is not feasible to the tolerance, as the end of a sentence; null when it is. */
function feasibilityFault(
  problem: Problem,
  x: Float64Array,
  feasibility: Feasibility | null,
  tolerance: number,
): string | null {
  const { violation, name } = finiteViolation(problem, x);
  if (violation > tolerance) return `it violates ${name} by ${roughNumber(violation)}, relative to its terms`;
  if (!feasibility) return null;
  const isWithin = (bound: number, k: number): boolean =>
    bound <= 0 || bound <= tolerance * typicalScale(problem.semiInfinite[k], x);
  const { worst, undecided } = feasibility;
  if (isWithin(feasibility.violation, worst.constraint) && holdsLocally(problem, worst, x, tolerance)) {
    if (feasibility.boundsOutsideSlivers.every(isWithin)) return null;
    if (undecided) return undecided;
  }
  return `it is violated by ${roughNumber(feasibility.violation)} at ${describePoint(problem, worst)}`;
}

function gapFault(problem: Problem, objective: number, lower: number | null, tolerance: number): string | null {
  if (!classify(problem).convex) return 'the problem is not shown to be convex';
  if (lower === null) return 'no bound on the optimum was found';
  const gap = Math.abs(objective - lower);
  return gap <= allowedGap(problem, objective, tolerance)
    ? null
    : `its objective is ${roughNumber(gap)} from the bound`;
}

function pathFault(problem: Problem, { status, x, path }: Outcome, outOfTime: () => boolean): string | null {
  if (status !== 'unbounded' || (x && path && provesUnbounded(problem, x, path, outOfTime))) return null;
  return 'no path from it is proved to improve the objective without end';
}

/** The multipliers say what a violation may be worth. Without a strictly feasible point that can be a great deal. */
function priceFault(
  problem: Problem,
  { x, active }: Outcome,
  feasibility: Feasibility | null,
  gap: number,
): string | null {
  if (!x || !feasibility || isProved(feasibility)) return null;
  const scales = problem.semiInfinite.map((constraint) => typicalScale(constraint, x));
  const worth = active.reduce((sum, { semiInfinite: constraint, at, multiplier }) => {
    if (constraint === undefined) return sum;
    const rounding = Number.EPSILON * scaleNear(problem, { constraint, at }, x, scales[constraint]);
    return sum + multiplier[0] * Math.max(feasibility.violation, rounding);
  }, 0);
  if (worth <= ESTIMATE_SLACK * gap) return null;
  return `its small violation may be worth ${roughNumber(worth)} in the objective, as happens when no point is strictly feasible`;
}

function successMessage(status: Outcome['status'], feasibility: Feasibility | null): string {
  const claim =
    status === 'optimal' ? 'Optimal within the tolerance' : 'A local solution (convexity could not be shown)';
  if (!feasibility) return `${claim}.`;
  if (isProved(feasibility)) return `${claim}, and proved feasible for every index.`;
  if (feasibility.undecided) return `${claim}, but ${feasibility.undecided}.`;
  return `${claim}, and proved to violate no index by more than ${roughNumber(feasibility.violationBound ?? Infinity)}.`;
}

export function judge(problem: Problem, outcome: Outcome, { tolerance, outOfTime }: Settings): Verdict {
  const { x, active } = outcome;
  const isSemiInfinite = problem.semiInfinite.length > 0;
  const claimsSolution = outcome.status === 'optimal' || outcome.status === 'local';
  const isExamined = x !== null && outcome.status !== 'stopped' && outcome.status !== 'infeasible';
  let { status, message, lowerBound: lower, upperBound: upper = null } = outcome;
  let feasibility = outcome.feasibility ?? null;
  if (isExamined && isSemiInfinite) feasibility ??= new IndexSearch(problem).prove(x, { target: Infinity, outOfTime });

  const value = x && evaluate(problem.objective, x);
  if (x && (claimsSolution || status === 'unbounded')) {
    const gap = allowedGap(problem, value!, tolerance);
    const pointFault =
      (Number.isFinite(value) ? null : 'the objective is undefined there') ??
      feasibilityFault(problem, x, feasibility, tolerance) ??
      priceFault(problem, outcome, feasibility, gap);
    const fault =
      pointFault ??
      pathFault(problem, outcome, outOfTime) ??
      (status === 'local' ? kinkFault(problem, x, active, tolerance, outOfTime) : null) ??
      (status === 'optimal' ? gapFault(problem, value!, lower, tolerance) : null);
    // A sound point refutes a bound that lies clearly above it.
    if (!pointFault && lower !== null && lower > value! + gap) lower = null;
    if (fault) [status, message] = ['inaccurate', `The best point failed the final check: ${fault}.`];
    else if (claimsSolution && (!isSemiInfinite || isProved(feasibility))) upper = value;
  }
  if (status === 'local' || status === 'unbounded' || status === 'infeasible') lower = null;
  // Rounding can leave the dual bound a hair above the value of a feasible point.
  if (lower !== null && upper !== null) lower = Math.min(lower, upper);

  const objective = x && status !== 'infeasible' ? (isExamined ? objectiveAt(problem, x) : value) : null;
  return {
    status,
    message: message ?? successMessage(status, feasibility),
    objective: Number.isFinite(objective) ? problem.sense * objective! + 0 : null,
    ...boundsAsTyped(problem, lower, upper),
    x,
    active,
    feasibility,
    certified: isSemiInfinite ? isProved(feasibility) : null,
    kkt: outcome.kkt ?? null,
    diagnostics: outcome.diagnostics ?? (status === 'local' ? classify(problem).diagnostics : []),
  };
}
