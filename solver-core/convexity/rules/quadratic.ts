// Quadratic forms, however they are written, as matrices; and semidefinite matrices as sums of squares.
import { RowsBuilder } from '../../linalg/sparse.ts';
import type { AffinePart, QuadraticMatrix } from '../form.ts';
import { semidefiniteRoot } from './semidefinite.ts';
import { CONVEXITY_TOLERANCES } from '../tolerances.ts';

/** weight * left * right. */
export interface AffineProduct {
  readonly weight: number;
  readonly left: AffinePart;
  readonly right: AffinePart;
}

/** Stands among the variables for the number 1, which makes a quadratic function a quadratic form. */
const UNIT = -1;

/** How many multiplications it takes to expand the products. */
export const expansionCost = (products: readonly AffineProduct[]): number =>
  products.reduce((cost, { left, right }) => cost + left.variables.length * right.variables.length, 0);

/** The matrix Q for which x'Qx is the part of second degree in the sum of the products. */
export function expand(products: readonly AffineProduct[]): QuadraticMatrix {
  const places = new Map<number, number>();
  const partners: { sides: AffinePart[]; weights: number[] }[] = [];
  const list = (own: AffinePart, other: AffinePart, weight: number): void =>
    own.variables.forEach((variable, k) => {
      if (!places.has(variable)) places.set(variable, partners.push({ sides: [], weights: [] }) - 1);
      const { sides, weights } = partners[places.get(variable)!];
      sides.push(other);
      weights.push(weight * own.coefficients[k]);
    });
  for (const { weight, left, right } of products) {
    if (left === right) list(left, left, weight);
    else if (left.variables.length > 0 && right.variables.length > 0) {
      list(left, right, weight / 2);
      list(right, left, weight / 2);
    }
  }

  const variables = [...places.keys()];
  const [sums, sizes] = [new Float64Array(variables.length), new Float64Array(variables.length)];
  const seenIn = new Int32Array(variables.length).fill(-1);
  const rows = new RowsBuilder();
  partners.forEach(({ sides, weights }, row) => {
    const columns: number[] = [];
    sides.forEach((side, s) => {
      for (let k = 0; k < side.variables.length; k++) {
        const column = places.get(side.variables[k])!;
        if (seenIn[column] !== row) {
          seenIn[column] = row;
          sums[column] = sizes[column] = 0;
          columns.push(column);
        }
        const term = weights[s] * side.coefficients[k];
        sums[column] += term;
        sizes[column] += Math.abs(term);
      }
    });
    for (const column of columns)
      if (Math.abs(sums[column]) > CONVEXITY_TOLERANCES.quadraticCancellation * sizes[column])
        rows.push(column, sums[column]);
    rows.endRow(0);
  });
  return { variables, entries: rows.finish(variables.length).matrix };
}

/** A way to get affine parts whose squares add up to x'Qx; null unless Q is positive semidefinite. */
export function rootsOf({ variables, entries }: QuadraticMatrix): (() => AffinePart[]) | null {
  const root = semidefiniteRoot(entries);
  if (!root) return null;
  const { start, column, value } = root;
  const rowOf = (row: number): AffinePart => {
    const part = { constant: 0, variables: [] as number[], coefficients: [] as number[] };
    for (let k = start[row]; k < start[row + 1]; k++) {
      if (variables[column[k]] === UNIT) part.constant = value[k];
      else {
        part.variables.push(variables[column[k]]);
        part.coefficients.push(value[k]);
      }
    }
    return part;
  };
  return () => Array.from({ length: root.rows }, (_, row) => rowOf(row));
}

/** Completes the squares: `affine` plus the products as a sum of squares alone, or null if it can be negative. */
export function completedSquares(affine: AffinePart, products: readonly AffineProduct[]): AffinePart[] | null {
  const withUnit = ({ constant, variables, coefficients }: AffinePart): AffinePart => ({
    constant: 0,
    variables: [...variables, UNIT],
    coefficients: [...coefficients, constant],
  });
  const all = [...products, { weight: 1, left: affine, right: { constant: 1, variables: [], coefficients: [] } }];
  const homogeneous = all.map(({ weight, left, right }) => ({ weight, left: withUnit(left), right: withUnit(right) }));
  return rootsOf(expand(homogeneous))?.() ?? null;
}
