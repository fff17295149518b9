import type { AffineRows } from '../linalg/sparse.ts';
import type { Span } from './messages/diagnostic.ts';
import { type EnclosedFunction, type FunctionName, FUNCTIONS } from './calculus/functions.ts';

/** Bits of `uses`: an expression may depend on the variables x, on the interval indices t, on both or on neither. */
export const USES_VARIABLES = 1;
export const USES_INDEX = 2;

/** A node as a function of one of its parts, which is defined and accurate where its formula is not: sin(t)/t at 0. */
export interface Extension {
  readonly argument: Expr;
  readonly function: EnclosedFunction;
}

interface Node {
  readonly uses: number;
  readonly span?: Span;
  /** Only on a node that depends on the index alone, and is no sum. Values and enclosures come from it. */
  readonly extension?: Extension;
}

/** constant + sum of coefficient * x[variable] + sum of weight * term. Variables are distinct; no term is a sum. */
export interface Sum extends Node {
  readonly kind: 'sum';
  readonly constant: number;
  readonly variables: readonly number[];
  readonly coefficients: readonly number[];
  readonly terms: readonly Expr[];
  readonly weights: readonly number[];
}

/** One coordinate of the interval index t. */
export interface Index extends Node {
  readonly kind: 'index';
  readonly axis: number;
}

/** `pow` has an exponent that varies; a constant one makes a `Power`. */
export interface Binary extends Node {
  readonly kind: 'product' | 'quotient' | 'pow' | 'atan2';
  readonly left: Expr;
  readonly right: Expr;
}

export interface Power extends Node {
  readonly kind: 'power';
  readonly base: Expr;
  readonly exponent: number;
}

export interface Call extends Node {
  readonly kind: 'call';
  readonly name: FunctionName;
  readonly argument: Expr;
}

export interface Extremum extends Node {
  readonly kind: 'max' | 'min';
  readonly operands: readonly Expr[];
}

/** Some consecutive rows of a store that many norms may share. */
export interface RowRange {
  readonly store: AffineRows;
  readonly first: number;
  readonly count: number;
}

/** The Euclidean norm of `rows` and `operands` together. Millions of affine entries fit in `rows`. */
export interface Norm extends Node {
  readonly kind: 'norm';
  readonly rows: RowRange | null;
  readonly operands: readonly Expr[];
}

export type Relation = '<' | '<=' | '=' | '!=' | '>=' | '>';

/** `if test relation 0 then whenTrue else whenFalse`. Nested choices express `and`, `or` and `not`. */
export interface Choice extends Node {
  readonly kind: 'choice';
  readonly test: Expr;
  readonly relation: Relation;
  readonly whenTrue: Expr;
  readonly whenFalse: Expr;
}

/** Expressions are immutable and may share parts. Make them with the functions of `build.ts`. */
export type Expr = Sum | Index | Binary | Power | Call | Extremum | Norm | Choice;

export const usesVariables = (expr: Expr): boolean => (expr.uses & USES_VARIABLES) !== 0;
export const usesIndex = (expr: Expr): boolean => (expr.uses & USES_INDEX) !== 0;
export const isAffine = (expr: Expr): expr is Sum & { readonly terms: readonly [] } =>
  expr.kind === 'sum' && expr.terms.length === 0;

/** The value of an expression that depends on nothing, else undefined. */
export const constantValue = (expr: Expr): number | undefined =>
  expr.kind === 'sum' && expr.uses === 0 ? expr.constant : undefined;

/** The argument of a logarithm to any base, else null. */
export const logArgument = (expr: Expr): Expr | null =>
  expr.kind === 'call' && FUNCTIONS[expr.name].logFactor ? expr.argument : null;

/** The subexpressions one level down. A norm's `rows` are not among them. */
export function children(expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case 'sum':
      return expr.terms;
    case 'index':
      return [];
    case 'power':
      return [expr.base];
    case 'call':
      return [expr.argument];
    case 'max':
    case 'min':
    case 'norm':
      return expr.operands;
    case 'choice':
      return [expr.test, expr.whenTrue, expr.whenFalse];
    default:
      return [expr.left, expr.right];
  }
}

export function holds(value: number, relation: Relation): boolean {
  switch (relation) {
    case '<':
      return value < 0;
    case '<=':
      return value <= 0;
    case '=':
      return value === 0;
    case '!=':
      return value !== 0;
    case '>=':
      return value >= 0;
    case '>':
      return value > 0;
  }
}
