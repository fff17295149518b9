import { rowTimes } from '../linalg/sparse.ts';
import { type Expr, holds, isAffine, type RowRange, type Sum } from './expression.ts';
import { FUNCTIONS } from './functions.ts';
import { walk } from './shared-walk.ts';
import { NONE } from './sum-builder.ts';

function affinePart({ constant, variables, coefficients }: Sum, x: ArrayLike<number>): number {
  let value = constant;
  for (let k = 0; k < variables.length; k++) value += coefficients[k] * x[variables[k]];
  return value;
}

function sumOfSquares({ store, first, count }: RowRange, x: ArrayLike<number>): number {
  let sum = 0;
  for (let row = first; row < first + count; row++) {
    const entry = store.constant[row] + rowTimes(store.matrix, row, x);
    sum += entry * entry;
  }
  return sum;
}

function raised(base: number, exponent: number): number {
  const square = base * base;
  return exponent === 2 ? square : exponent === 4 ? square * square : base ** exponent;
}

/** One node's value, given those of its parts. */
export function evaluateNode(
  expr: Expr,
  valueOf: (child: Expr) => number,
  x: ArrayLike<number>,
  t: ArrayLike<number>,
): number {
  if (expr.extension) return expr.extension.function.value(valueOf(expr.extension.argument));
  switch (expr.kind) {
    case 'sum': {
      let value = affinePart(expr, x);
      for (let k = 0; k < expr.terms.length; k++) value += expr.weights[k] * valueOf(expr.terms[k]);
      return value;
    }
    case 'index':
      return t[expr.axis];
    case 'product':
      return valueOf(expr.left) * valueOf(expr.right);
    case 'quotient':
      return valueOf(expr.left) / valueOf(expr.right);
    case 'pow':
      return valueOf(expr.left) ** valueOf(expr.right);
    case 'atan2':
      return Math.atan2(valueOf(expr.left), valueOf(expr.right));
    case 'power':
      return raised(valueOf(expr.base), expr.exponent);
    case 'call':
      return FUNCTIONS[expr.name].value(valueOf(expr.argument));
    case 'max':
      return expr.operands.reduce((best, operand) => Math.max(best, valueOf(operand)), -Infinity);
    case 'min':
      return expr.operands.reduce((best, operand) => Math.min(best, valueOf(operand)), Infinity);
    case 'norm':
      return Math.sqrt(
        expr.operands.reduce((sum, entry) => sum + valueOf(entry) ** 2, expr.rows ? sumOfSquares(expr.rows, x) : 0),
      );
    case 'choice':
      return valueOf(holds(valueOf(expr.test), expr.relation) ? expr.whenTrue : expr.whenFalse);
  }
}

/** Large models are mostly sums of powers, which need no walk until they are nested this deep. */
const DEEPEST_DIRECT = 5;

function valueAt(expr: Expr, x: ArrayLike<number>, t: ArrayLike<number>, depth: number): number {
  if (expr.kind === 'sum' && (depth < DEEPEST_DIRECT || isAffine(expr))) {
    const { terms, weights } = expr;
    let value = affinePart(expr, x);
    for (let k = 0; k < terms.length; k++) value += weights[k] * valueAt(terms[k], x, t, depth + 1);
    return value;
  }
  if (expr.kind === 'power' && depth < DEEPEST_DIRECT && !expr.extension)
    return raised(valueAt(expr.base, x, t, depth + 1), expr.exponent);
  return walked(expr, x, t);
}

const walked = (root: Expr, x: ArrayLike<number>, t: ArrayLike<number>): number =>
  walk<number>(root, (expr, valueOf) => evaluateNode(expr, valueOf, x, t));

/** The value at the variables x and the interval index t; NaN where the expression is not defined. */
export const evaluate = (root: Expr, x: ArrayLike<number>, t: ArrayLike<number> = NONE): number =>
  valueAt(root, x, t, 0);
