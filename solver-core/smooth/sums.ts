import { call, normEntries, power, rowEntries } from '../model/build.ts';
import type { Expr, Norm } from '../model/expression.ts';
import type { Problem } from '../model/problem.ts';
import { SumBuilder } from '../model/sum-builder.ts';

export const sumOf = (terms: readonly Expr[]): Expr =>
  terms.reduce((sum, term) => sum.add(term), new SumBuilder()).finish();

export const squaresOf = (norm: Norm): Expr[] => normEntries(norm).map((entry) => power(entry, 2));

export const asRoot = (norm: Norm): Expr => call('sqrt', sumOf(squaresOf(norm)), norm.span);

export const linearBodies = ({ linear: { matrix } }: Problem): Expr[] =>
  rowEntries({ store: { matrix, constant: new Float64Array(matrix.rows) }, first: 0, count: matrix.rows });
