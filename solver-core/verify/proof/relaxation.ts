// The problem at finitely many indices, lifted: every feasible point satisfies these rows. The evidence only chooses
// the indices and suggests weights.
import { divide, isBounded, point, subtract } from '../../intervals/interval.ts';
import type { Expr } from '../../model/expression.ts';
import type { IndexPoint, Problem } from '../../model/problem.ts';
import type { Dual, WeightedTangent } from '../evidence.ts';
import { type Atom, Norm, Smooth } from './atoms.ts';
import { Lifter } from './lift.ts';
import { constant, type Linear, rowOf, scaled, valueAt } from './linear.ts';

/** linear <= 0, or linear = 0. */
export interface Row {
  readonly linear: Linear;
  readonly isEquality?: boolean;
  weight: number;
}

export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

const finiteOrZero = (value: number | undefined): number => (Number.isFinite(value) ? value! : 0);
const isFinite = ({ constant, terms }: Linear): boolean => isBounded(constant) && [...terms.values()].every(isBounded);

/** The variables' bounds, and those that are written as rows. */
function boxOf({ variables, linear }: Problem): Box {
  const [lower, upper] = [variables.lower.slice(), variables.upper.slice()];
  const { rows, start, column, value } = linear.matrix;
  for (let row = 0; row < rows; row++) {
    const [j, slope] = [column[start[row]], value[start[row]]];
    if (start[row + 1] !== start[row] + 1 || slope === 0) continue;
    const { lo, hi } = divide({ lo: linear.lower[row], hi: linear.upper[row] }, point(slope));
    if (lo > lower[j]) lower[j] = lo;
    if (hi < upper[j]) upper[j] = hi;
  }
  return { lower, upper };
}

export class Relaxation {
  readonly box: Box;
  readonly atoms: Atom[] = [];
  readonly rows: Row[] = [];
  /** Null if it is not shown convex. */
  readonly objective: Linear | null;
  /** The variables and then the atoms, at the point where the weights are meant to be optimal. */
  z: number[] = [];
  /** The value of the dual solution that the weights stand for, where the Lagrangian at z does not tell it. */
  estimate: number | null = null;
  private readonly tangents = new Map<string, WeightedTangent[]>();

  constructor(
    readonly problem: Problem,
    dual: Dual,
    hasObjective: boolean,
  ) {
    this.box = boxOf(problem);
    this.moveTo(dual.x);
    for (const tangent of dual.tangents ?? []) {
      const key = JSON.stringify(tangent.of);
      if (!this.tangents.has(key)) this.tangents.set(key, []);
      if (tangent.weight > 0) this.tangents.get(key)!.push(tangent);
    }
    this.objective = hasObjective ? this.lift(problem.objective, [], [1], 'objective') : constant(point(0));
    this.addLinearRows(dual.finite.linear);
    problem.constraints.forEach(({ body, equality }, i) => {
      this.addRow(body, [], dual.finite.constraints[i] ?? [], i, equality);
    });
    const seen = new Set(dual.indices.map(({ point }) => JSON.stringify(point)));
    for (const { point, multiplier } of dual.indices) this.addIndex(point, multiplier);
    for (const [key, [first]] of this.tangents) {
      if (typeof first?.of === 'object' && !seen.has(key)) this.addIndex(first.of, []);
    }
    this.moveTo(dual.x);
  }

  moveTo(x: ArrayLike<number>): void {
    const { lower, upper } = this.box;
    const z = (this.z = Array.from(lower, (low, j) => Math.min(Math.max(finiteOrZero(x[j]), low), upper[j])));
    for (const atom of this.atoms) z.push(finiteOrZero(atom.value(z)));
  }

  /** An index outside its set is no constraint, and is passed over. */
  addIndex(index: IndexPoint, multiplier: readonly number[]): void {
    const { axes, body } = this.problem.semiInfinite[index.constraint] ?? {};
    const isInside = axes?.every(({ lower, upper }, k) => index.at[k] >= lower && index.at[k] <= upper);
    if (isInside) this.addRow(body, index.at, multiplier, index, false);
  }

  private addLinearRows(multipliers: Float64Array): void {
    const { matrix, lower, upper } = this.problem.linear;
    for (let i = 0; i < matrix.rows; i++) {
      const weight = finiteOrZero(multipliers[i]);
      const isEquality = lower[i] === upper[i];
      const row = rowOf(matrix, i, 0);
      const side = (sign: number, end: number): void => {
        const linear = scaled({ ...row, constant: subtract(row.constant, point(end)) }, sign);
        if (Number.isFinite(end)) this.push(linear, sign * weight, isEquality);
      };
      side(1, upper[i]);
      if (!isEquality) side(-1, lower[i]);
    }
  }

  private addRow(
    body: Expr,
    t: readonly number[],
    multiplier: readonly number[],
    of: number | IndexPoint,
    isEquality: boolean,
  ): void {
    const tangents = this.tangents.get(JSON.stringify(of)) ?? [];
    const weight = tangents.length > 0 ? totalWeight(tangents) : multiplier[0];
    const linear = this.lift(body, t, multiplier, of);
    if (linear) this.push(linear, finiteOrZero(weight), isEquality);
  }

  private push(linear: Linear, weight: number, isEquality: boolean): void {
    this.rows.push({ linear, isEquality, weight: isEquality ? weight : Math.max(weight, 0) });
  }

  /** Tells the new atoms what the evidence knows of them. */
  private lift(
    body: Expr,
    t: readonly number[],
    multiplier: readonly number[],
    of: WeightedTangent['of'],
  ): Linear | null {
    const first = this.atoms.length;
    const linear = new Lifter(this.box, t, this.atoms).lift(body, 1);
    const atoms = this.atoms.slice(first);
    if (!linear || !isFinite(linear) || !atoms.every(({ args }) => args.every(isFinite))) {
      this.atoms.length = first;
      return null;
    }
    const tangents = this.tangents.get(JSON.stringify(of)) ?? [];
    if (tangents.length > 0) this.anchor(first, tangents);
    const [cone] = atoms;
    if (atoms.length === 1 && cone instanceof Norm && multiplier.length === cone.args.length + 1 && multiplier[0] > 0) {
      cone.direction = multiplier.slice(1).map((entry) => finiteOrZero(-entry / multiplier[0]));
    }
    return linear;
  }

  /** To first order, a sum of tangents is the tangent at the mean of their points. */
  private anchor(first: number, tangents: readonly WeightedTangent[]): void {
    const total = totalWeight(tangents);
    const z = Array.from(this.box.lower, (_, j) =>
      tangents.reduce((sum, { x, weight }) => sum + (weight / total) * x[j], 0),
    );
    this.atoms.slice(first).forEach((atom, k) => {
      const value = (z[this.box.lower.length + first + k] = atom.value(z));
      const args = atom.args.map((arg) => finiteOrZero(valueAt(arg, z)));
      if (atom instanceof Smooth) atom.anchor = args;
      if (atom instanceof Norm) atom.direction = args.map((entry) => finiteOrZero(entry / value));
    });
  }
}

const totalWeight = (tangents: readonly WeightedTangent[]): number =>
  tangents.reduce((sum, { weight }) => sum + weight, 0);
