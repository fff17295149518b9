// The records that branch and bound yields.
import type { Problem } from '../../model/problem.ts';
import type { Step } from '../../protocol/method.ts';
import { describePoints } from '../../model/messages/describe.ts';
import { roughNumber } from '../../model/messages/wording.ts';
import type { FeasibilityCheck, Checked } from './feasibility-check.ts';

export interface BranchAndBoundDetail {
  readonly phase: 1 | 2;
  /** Algorithm 2.1's run on the iteration's x; null when the iteration had no point to check. */
  readonly check: FeasibilityCheck | null;
  /** Proposition 3.2's mu, in phase 2. */
  readonly mu: number | null;
}

export type StepContent = Pick<Step<BranchAndBoundDetail>, 'line' | 'summary' | 'x' | 'detail'>;

function finding(problem: Problem, { check }: Checked): string {
  if (check.exit === 'violated')
    return `is violated by ${roughNumber(check.violation)} at ${describePoints(problem, check.violated, 2)}`;
  const verdicts = {
    feasible: 'is feasible',
    'nearly-feasible': 'is feasible to within ε',
    undecided: 'could not be decided',
  };
  return verdicts[check.exit];
}

export function gridStep(x: Float64Array, isFiner: boolean): StepContent {
  const summary = `The discretized problem is unbounded; ${isFiner ? 'halved the grid’s step' : 'added indices that cut off its ray'}.`;
  return { line: 'grid', summary, x, detail: { phase: 1, check: null, mu: null } };
}

export function discretizedStep(problem: Problem, disc: Checked, phase: 1 | 2, mu: number | null = null): StepContent {
  const summary = `The discretized optimum ${finding(problem, disc)}${mu === null ? '' : `; μ = ${roughNumber(mu)} gives a better feasible point`}.`;
  const line = phase === 1 ? 'discretize' : mu === null ? 'solve' : 'combine';
  return { line, summary, x: disc.x, detail: { phase, check: disc.check, mu } };
}

export function centreStep(problem: Problem, centre: Checked, isFeasible: boolean): StepContent {
  const summary = `The centre of the box ${finding(problem, centre)}${isFeasible ? '; phase 2 begins' : ''}.`;
  return { line: 'centre', summary, x: centre.x, detail: { phase: 1, check: centre.check, mu: null } };
}

export function marginStep(problem: Problem, point: Checked, phase: 1 | 2): StepContent {
  const summary = `The optimum with a small margin ${finding(problem, point)}.`;
  return { line: 'margin', summary, x: point.x, detail: { phase, check: point.check, mu: null } };
}
