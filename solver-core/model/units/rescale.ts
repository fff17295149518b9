// The same problem in other units. These are powers of two, so no coefficient is rounded and no value changes.
import type { AffineRows, SparseMatrix } from '../../linalg/sparse.ts';
import { type Expr, usesVariables } from '../expression.ts';
import type { Problem } from '../problem.ts';

/** The problem in y, where x = units * y. */
export function rescaled(problem: Problem, units: Float64Array): Problem {
  const columns = (matrix: SparseMatrix): SparseMatrix => ({
    ...matrix,
    value: matrix.value.map((entry, k) => entry * units[matrix.column[k]]),
  });
  const stores = new Map<AffineRows, AffineRows>();
  const storeOf = (store: AffineRows): AffineRows =>
    stores.get(store) ?? stores.set(store, { ...store, matrix: columns(store.matrix) }).get(store)!;
  // Shared parts stay shared, since the rules of convexity know a part by its identity.
  const done = new Map<Expr, Expr>();
  const convert = (expr: Expr): Expr =>
    usesVariables(expr) ? (done.get(expr) ?? done.set(expr, convertNode(expr)).get(expr)!) : expr;

  function convertNode(expr: Expr): Expr {
    switch (expr.kind) {
      case 'sum': {
        const coefficients = expr.coefficients.map((coefficient, k) => coefficient * units[expr.variables[k]]);
        return { ...expr, coefficients, terms: expr.terms.map(convert) };
      }
      case 'index':
        return expr;
      case 'power':
        return { ...expr, base: convert(expr.base) };
      case 'call':
        return { ...expr, argument: convert(expr.argument) };
      case 'max':
      case 'min':
        return { ...expr, operands: expr.operands.map(convert) };
      case 'norm': {
        const rows = expr.rows && { ...expr.rows, store: storeOf(expr.rows.store) };
        return { ...expr, rows, operands: expr.operands.map(convert) };
      }
      case 'choice': {
        const [test, whenTrue, whenFalse] = [expr.test, expr.whenTrue, expr.whenFalse].map(convert);
        return { ...expr, test, whenTrue, whenFalse };
      }
      default:
        return { ...expr, left: convert(expr.left), right: convert(expr.right) };
    }
  }

  const { variables, linear } = problem;
  const [lower, upper, start] = [variables.lower, variables.upper, variables.start].map((values) =>
    values.map((value, j) => value / units[j]),
  );
  const withBody = <Part extends { readonly body: Expr }>(part: Part): Part => ({ ...part, body: convert(part.body) });
  return {
    ...problem,
    variables: { count: variables.count, name: (j) => variables.name(j), lower, upper, start, units },
    linear: {
      lower: linear.lower,
      upper: linear.upper,
      name: (row) => linear.name(row),
      matrix: columns(linear.matrix),
    },
    objective: convert(problem.objective),
    constraints: problem.constraints.map(withBody),
    semiInfinite: problem.semiInfinite.map(withBody),
    functions: problem.functions.map(withBody),
  };
}

/** A point of a problem that may be rescaled, in the units as typed. */
export const inTypedUnits = ({ variables: { units } }: Problem, x: Float64Array): Float64Array =>
  units ? x.map((value, j) => value * units[j]) : x;
