// Constructors of expressions. They fold constants, so a part that depends on nothing is always a constant sum.
import type { Span } from './messages/diagnostic.ts';
import {
  type Binary,
  constantValue,
  type Expr,
  holds,
  type Norm,
  type Relation,
  type RowRange,
  type Sum,
  USES_INDEX,
  USES_VARIABLES,
} from './expression.ts';
import { type FunctionName, FUNCTIONS } from './calculus/functions.ts';
import { NONE, SumBuilder } from './sum-builder.ts';

const scratch = new SumBuilder();
const usesOf = (operands: readonly Expr[]): number => operands.reduce((uses, operand) => uses | operand.uses, 0);

export function constant(value: number): Sum {
  return {
    kind: 'sum',
    uses: 0,
    span: undefined,
    constant: value,
    variables: NONE,
    coefficients: NONE,
    terms: NONE,
    weights: NONE,
  };
}

export const variable = (position: number): Sum => scratch.addVariable(position, 1).finishSum();
export const index = (axis: number): Expr => ({ kind: 'index', uses: USES_INDEX, axis });
export const asSum = (expr: Expr): Sum => (expr.kind === 'sum' ? expr : scratch.add(expr).finishSum(expr.span));
export const scaled = (expr: Expr, factor: number): Expr => scratch.add(expr, factor).finish(expr.span);
export const plus = (left: Expr, right: Expr): Expr => scratch.add(left).add(right).finish();
export const minus = (left: Expr, right: Expr): Expr => scratch.add(left).add(right, -1).finish();

function binary(kind: Binary['kind'], left: Expr, right: Expr, span?: Span): Expr {
  return { kind, uses: left.uses | right.uses, span, left, right };
}

export function product(left: Expr, right: Expr, span?: Span): Expr {
  const [a, b] = [constantValue(left), constantValue(right)];
  if (a !== undefined) return scaled(right, a);
  if (b !== undefined) return scaled(left, b);
  return left === right ? power(left, 2, span) : binary('product', left, right, span);
}

export function quotient(left: Expr, right: Expr, span?: Span): Expr {
  const [a, b] = [constantValue(left), constantValue(right)];
  if (b === undefined) return binary('quotient', left, right, span);
  return a === undefined ? scaled(left, 1 / b) : constant(a / b);
}

export function power(base: Expr, exponent: number, span?: Span): Expr {
  const value = constantValue(base);
  if (value !== undefined) return constant(value ** exponent);
  if (exponent === 0) return constant(1);
  return exponent === 1 ? base : { kind: 'power', uses: base.uses, span, base, exponent };
}

export function pow(base: Expr, exponent: Expr, span?: Span): Expr {
  const value = constantValue(exponent);
  return value === undefined ? binary('pow', base, exponent, span) : power(base, value, span);
}

export function atan2(y: Expr, x: Expr, span?: Span): Expr {
  const [a, b] = [constantValue(y), constantValue(x)];
  return a === undefined || b === undefined ? binary('atan2', y, x, span) : constant(Math.atan2(a, b));
}

export function call(name: FunctionName, argument: Expr, span?: Span): Expr {
  const value = constantValue(argument);
  if (value !== undefined) return constant(FUNCTIONS[name].value(value));
  return { kind: 'call', uses: argument.uses, span, name, argument };
}

export function extremum(kind: 'max' | 'min', operands: readonly Expr[], span?: Span): Expr {
  const uses = usesOf(operands);
  if (uses !== 0) return operands.length === 1 ? operands[0] : { kind, uses, span, operands };
  const empty = kind === 'max' ? -Infinity : Infinity;
  return constant(operands.reduce((best, operand) => Math[kind](best, asSum(operand).constant), empty));
}

export function norm(operands: readonly Expr[], rows: RowRange | null = null, span?: Span): Expr {
  const uses = usesOf(operands) | (rows ? USES_VARIABLES : 0);
  if (uses !== 0) return { kind: 'norm', uses, span, rows, operands };
  return constant(Math.sqrt(operands.reduce((sum, operand) => sum + asSum(operand).constant ** 2, 0)));
}

export function choice(test: Expr, relation: Relation, whenTrue: Expr, whenFalse: Expr, span?: Span): Expr {
  const value = constantValue(test);
  if (value !== undefined) return holds(value, relation) ? whenTrue : whenFalse;
  return { kind: 'choice', uses: usesOf([test, whenTrue, whenFalse]), span, test, relation, whenTrue, whenFalse };
}

export function rowEntries(rows: RowRange): Expr[] {
  const entries: Expr[] = [];
  for (let row = rows.first; row < rows.first + rows.count; row++) {
    scratch.addRow(rows.store.matrix, row).constant = rows.store.constant[row];
    entries.push(scratch.finishSum());
  }
  return entries;
}

/** Every entry of a norm as an expression, its rows first. Code that meets tall norms reads `rows` instead. */
export const normEntries = ({ rows, operands }: Norm): readonly Expr[] =>
  rows ? rowEntries(rows).concat(operands) : operands;
