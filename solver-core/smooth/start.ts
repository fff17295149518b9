// Points from which the barrier method can start: inside the bounds, and where the functions are defined.
import { constant, minus, plus, scaled } from '../model/build.ts';
import { evaluate } from '../model/calculus/evaluate.ts';
import { children, type Expr, usesVariables, isAffine } from '../model/expression.ts';
import { FUNCTIONS } from '../model/calculus/functions.ts';
import { walk } from '../model/traversal/shared-walk.ts';
import type { SmoothProgram } from './program.ts';
import { SMOOTH_TOLERANCES as TOL } from './tolerances.ts';

/** A small number for each variable, no two alike: zero is often a saddle point or a pole, and so are equal values. */
export const perturbation = (j: number): number => 0.01 * (1 + ((0.618034 * (j + 1)) % 1));

export function pushedInside(value: number, lower: number, upper: number, push: number = TOL.boundPush): number {
  const margin = (end: number): number => push * Math.min(Math.max(1, Math.abs(end)), upper - lower);
  if (lower > -Infinity) value = Math.max(value, lower + margin(lower));
  return upper < Infinity ? Math.min(value, upper - margin(upper)) : value;
}

export const inside = ({ lower, upper }: SmoothProgram, x: Float64Array, push?: number): Float64Array =>
  x.map((value, j) => pushedInside(value, lower[j], upper[j], push));

export const functionsOf = ({ objective, rows }: SmoothProgram): Expr[] => [objective, ...rows.map(({ body }) => body)];

export const isDefinedAt = (functions: readonly Expr[], x: Float64Array): boolean =>
  functions.every((expr) => Number.isFinite(evaluate(expr, x)));

/** Visits each distinct subexpression of each function. It skips the children where `enter` returns false. */
function traverse(functions: readonly Expr[], enter: (expr: Expr) => boolean | void): void {
  for (const root of functions)
    walk<boolean>(root, (expr, visit) => enter(expr) === false || children(expr).every(visit));
}

/** The expressions at whose zeros the functions have poles. */
export function divisorsOf(functions: readonly Expr[]): Expr[] {
  const divisors = new Set<Expr>();
  traverse(functions, (expr) => {
    if (expr.kind === 'quotient') divisors.add(expr.right);
    if (expr.kind === 'power' && expr.exponent < 0) divisors.add(expr.base);
  });
  return [...divisors].filter(usesVariables);
}

/** Expressions that must not be negative for the functions to be defined. Branches of a condition demand nothing. */
export function domainConditions(functions: readonly Expr[]): Expr[] {
  const conditions = new Set<Expr>();
  traverse(functions, (expr) => {
    if (expr.kind === 'choice' || !usesVariables(expr)) return false;
    if (expr.kind === 'power' && !Number.isInteger(expr.exponent)) conditions.add(expr.base);
    if (expr.kind === 'pow' && usesVariables(expr.left)) conditions.add(expr.left);
    if (expr.kind === 'call') {
      const { lo, hi } = FUNCTIONS[expr.name].domain;
      if (lo > -Infinity) conditions.add(lo === 0 ? expr.argument : minus(expr.argument, constant(lo)));
      if (hi < Infinity) conditions.add(plus(scaled(expr.argument, -1), constant(hi)));
    }
  });
  return [...conditions];
}

/** x, moved so that the affine argument of each exp and its kind is near zero. A model in x - 2000 overflows at 0. */
export function centred(functions: readonly Expr[], from: Float64Array): Float64Array {
  const x = from.slice();
  traverse(functions, (expr) => {
    const argument = expr.kind === 'call' && FUNCTIONS[expr.name].domain.lo === -Infinity ? expr.argument : null;
    if (!argument || !isAffine(argument)) return true;
    const step = evaluate(argument, x) / argument.coefficients.reduce((sum, entry) => sum + entry * entry, 0);
    argument.variables.forEach((j, k) => (x[j] -= step * argument.coefficients[k]));
    return false;
  });
  return x;
}
