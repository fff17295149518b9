// Hasuike's solution algorithm. g(S) = S − |x(S)| is negative below S* and positive above it: the paper's has
// the opposite sign. A piece is an interval of S with one active set, the paper's FIS.
import { lengthOf } from '../../linalg/vector.ts';
import type { Problem } from '../../model/problem.ts';
import { type Run, type Settings, type Step, inconclusive } from '../../protocol/method.ts';
import type { SingleCone } from './basis.ts';
import { equationOf, residualsOf, rootOf, solutionAt } from './closed-form.ts';
import { type Conflict, type BasisInterval, type AuxiliarySolution, PivotLimit, Wolfe } from './wolfe.ts';
import { PARAMETRIC_TOLERANCES } from './tolerances.ts';
import { type ParametricDetail, ParametricSteps, type Root } from './steps.ts';
import { conflicting, crossedBounds, optimum, withoutOptimum } from './answer.ts';
import { recognize } from './recognize.ts';

type Ending =
  | Root
  | { readonly kind: 'infeasible'; readonly conflict: Conflict }
  | { readonly kind: 'unbounded' | 'not-attained'; readonly trial: AuxiliarySolution };

/** A corner of the box this many times farther than x(0) is no guide to S*. */
const FAR = 1e4;

/** Where S* is a breakpoint the two ends never agree, but the closed form on either side meets the KKT conditions. */
function atBreakpoint(
  cone: SingleCone,
  piece: BasisInterval,
  breakpoint: number,
  isBracketClosed: boolean,
): Ending | null {
  const root = rootOf(equationOf(piece));
  if (!(Math.abs(root / breakpoint - 1) <= PARAMETRIC_TOLERANCES.root) && !isBracketClosed) return null;
  const solution = solutionAt(cone, piece, isBracketClosed ? breakpoint : root, breakpoint);
  const holds = Math.max(...Object.values(residualsOf(cone, solution))) <= PARAMETRIC_TOLERANCES.root;
  return holds || isBracketClosed ? { kind: 'breakpoint', piece, solution } : null;
}

function* bisection(cone: SingleCone, wolfe: Wolfe, steps: ParametricSteps): Generator<Step<ParametricDetail>, Ending> {
  const solve = (S: number): AuxiliarySolution => {
    const piece = wolfe.longForm(S);
    const x = piece.alpha.map((entry, j) => entry - S * piece.beta[j]);
    return { S, piece, x, g: S - lengthOf(x) };
  };
  const exactly = ({ piece, S }: AuxiliarySolution): Ending => ({
    kind: 'zero',
    piece,
    solution: solutionAt(cone, piece, S, S),
  });
  const isRoot = ({ S, g }: AuxiliarySolution): boolean => Math.abs(g) <= PARAMETRIC_TOLERANCES.rounding * S;

  const conflict = wolfe.shortForm();
  if (conflict) return { kind: 'infeasible', conflict };

  // STEP 1. No x is longer than the box's farthest corner; without such a corner, M grows until it is large enough.
  let lower = solve(0);
  yield steps.trial({ line: 'start', trial: lower, low: 0, high: Infinity });
  const corner = Math.hypot(...cone.p.map((least, j) => Math.max(-least, cone.q[j])));
  const guess = 2 * lengthOf(lower.x) || 1;
  let upper = solve(corner > 0 && corner <= FAR * guess ? corner : guess);
  while (upper.g < 0 && !isRoot(upper)) {
    lower = upper;
    yield steps.trial({ line: 'start', trial: lower, low: lower.S, high: Infinity });
    // Not in the paper: on the last piece x(S) = α − Sβ, so with |β| ≥ 1 the length of x(S) stays ahead of S.
    const { betaSquared } = equationOf(lower.piece);
    if (lower.piece.to === Infinity && betaSquared >= 1 - PARAMETRIC_TOLERANCES.root) {
      return { kind: betaSquared > 1 + PARAMETRIC_TOLERANCES.root ? 'unbounded' : 'not-attained', trial: lower };
    }
    upper = solve(2 * lower.S);
  }
  yield steps.trial({ line: 'start', trial: upper, low: lower.S, high: upper.S });
  if (isRoot(upper)) return exactly(upper);

  // STEP 5
  while (lower.piece !== upper.piece) {
    const isClosed = upper.S - lower.S <= PARAMETRIC_TOLERANCES.rounding * upper.S;
    const ending =
      atBreakpoint(cone, lower.piece, lower.piece.to, false) ??
      atBreakpoint(cone, upper.piece, upper.piece.from, isClosed);
    if (ending) return ending;
    const trial = solve((lower.S + upper.S) / 2); // STEP 2 and STEP 3
    if (trial.g < 0)
      lower = trial; // STEP 4
    else upper = trial;
    yield steps.trial({ line: 'bisect', trial, low: lower.S, high: upper.S });
    if (isRoot(trial)) return exactly(trial);
  }
  const { piece } = upper;
  const root = rootOf(equationOf(piece)); // STEP 6 and STEP 7
  return {
    kind: 'same-set',
    piece,
    solution: solutionAt(cone, piece, root > PARAMETRIC_TOLERANCES.rounding * upper.S ? root : 0, upper.S),
  };
}

export function* parametric(problem: Problem, { tolerance, outOfTime }: Settings): Run<ParametricDetail> {
  const found = recognize(problem);
  const crossed = crossedBounds(problem, found);
  if (crossed) return crossed;
  const wolfe = new Wolfe(found.cone, outOfTime);
  const steps = new ParametricSteps(problem, found, wolfe);
  try {
    const ending = yield* bisection(found.cone, wolfe, steps);
    if (ending.kind === 'infeasible') return conflicting(problem, found, ending.conflict);
    if ('trial' in ending) return withoutOptimum(problem, found, ending.trial, ending.kind, outOfTime);
    const outcome = optimum(problem, found, ending.solution, tolerance);
    yield steps.closedForm(ending, outcome.dual!, tolerance);
    return outcome;
  } catch (error) {
    if (!(error instanceof PivotLimit)) throw error;
    const outcome = inconclusive("Rounding errors kept Wolfe's method from finishing.", steps.last?.x);
    return outOfTime() ? { ...outcome, status: 'stopped', message: 'The time limit was reached.' } : outcome;
  }
}
