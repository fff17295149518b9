// Where the smooth solver starts on a problem.
import { analyse } from '../../convexity/analysis.ts';
import { InputError } from '../../model/messages/diagnostic.ts';
import { evaluate } from '../../model/calculus/evaluate.ts';
import { children, type Expr } from '../../model/expression.ts';
import type { Problem } from '../../model/problem.ts';
import type { SmoothProgram } from '../../smooth/program.ts';
import { functionsOf, inside, isDefinedAt, perturbation, centred } from '../../smooth/start.ts';
import { FINITE_TOLERANCES as TOL } from '../tolerances.ts';

/** The sizes that are tried for variables with no start, when the functions are huge or undefined at the first. */
const OTHER_SIZES = [1e-3, 1e-6, 100, 1e3, 1e4, 1e5];

/** Points at the innermost function that is undefined at x. */
export function noStart(typed: SmoothProgram, x: Float64Array): InputError {
  const isUndefined = (expr: Expr): boolean => !isDefinedAt([expr], x);
  let culprit = functionsOf(typed).find(isUndefined);
  let span = culprit?.span;
  while ((culprit = culprit && children(culprit).find(isUndefined))) span = culprit.span ?? span;
  const advice = 'Check the bounds, or give a start, as in var x := 1.';
  return new InputError(`No point was found where this function is defined. ${advice}`, { span });
}

/** `centre`, perturbed, for every variable. */
export function plainStart(typed: SmoothProgram, centre: number): Float64Array {
  const x = typed.lower.map((_, j) => centre + perturbation(j));
  return inside(typed, x);
}

/** The model's own start. A value strictly within its bounds stays: it may be in tiny units. */
function modelStart({ variables: { start } }: Problem, typed: SmoothProgram, size = 1): Float64Array {
  const x = typed.lower.map((_, j) => (Number.isFinite(start[j]) ? start[j] : size * perturbation(j)));
  const pushed = inside(typed, x);
  const isKept = (j: number): boolean =>
    (Number.isFinite(start[j]) || size !== 1) && x[j] > typed.lower[j] && x[j] < typed.upper[j];
  return x.map((value, j) => (isKept(j) ? value : pushed[j]));
}

export function firstPoint(problem: Problem, typed: SmoothProgram, given: Float64Array | undefined): Float64Array {
  const functions = functionsOf(typed);
  const sizeAt = (x: Float64Array): number =>
    functions.reduce((most, expr) => Math.max(most, Math.abs(evaluate(expr, x))), 1);
  const own = modelStart(problem, typed);
  const merged = given && own.map((value, j) => (Number.isFinite(given[j]) ? given[j] : value));
  const preferred = merged ? inside(typed, merged) : own;
  const size = sizeAt(preferred);
  const { isConvex } = analyse(problem);
  if (size < (isConvex ? TOL.startRatio : TOL.hugeValue)) return preferred;
  const others = [
    own,
    ...OTHER_SIZES.map((other) => modelStart(problem, typed, other)),
    inside(typed, centred(functions, own)),
  ];
  if (isConvex || !Number.isFinite(size)) others.splice(1, 0, plainStart(typed, 0), plainStart(typed, 1));
  const limit = Number.isFinite(size) ? size / TOL.startRatio : Infinity;
  const [best] = others
    .map((x) => ({ x, size: sizeAt(x) }))
    .filter((other) => other.size < limit)
    .sort((a, b) => Math.max(a.size, TOL.startRatio) - Math.max(b.size, TOL.startRatio));
  return best?.x ?? preferred;
}
