// The space of the paper's y: what is left of the variables once the equalities are solved for some of them.
import { analyse } from '../../convexity/analysis.ts';
import { classify } from '../../convexity/classify.ts';
import { addScaled, dot } from '../../linalg/vector.ts';
import { asSum } from '../../model/build.ts';
import { evaluate } from '../../model/calculus/evaluate.ts';
import { isAffine } from '../../model/expression.ts';
import type { Problem } from '../../model/problem.ts';
import { centred } from '../../smooth/start.ts';
import { GENERATION_TOLERANCES } from './tolerances.ts';

const HUGE = 1e12;

/** coefficients'x = side, which is the sum of the model's equalities with the weights `combination`. */
interface Equation {
  readonly coefficients: Float64Array;
  readonly combination: Float64Array;
  side: number;
  /** The size of the terms that went into `side`. */
  size: number;
  /** The variable that it is solved for, or −1. */
  basic: number;
}

function subtract(from: Float64Array, factor: number, row: Float64Array): void {
  for (let j = 0; j < from.length; j++) {
    const difference = from[j] - factor * row[j];
    from[j] = Math.abs(difference) > GENERATION_TOLERANCES.cancellation * Math.abs(from[j]) ? difference : 0;
  }
}

export const equalityRows = ({ linear }: Problem): number[] =>
  [...linear.lower.keys()].filter((row) => linear.lower[row] === linear.upper[row]);

/** Gauss-Jordan elimination, solving each equation for its largest coefficient. ml-matrix has no column pivoting. */
function solvedEquations({ linear, variables }: Problem, rows: readonly number[], size: number): Equation[] {
  const { start, column, value } = linear.matrix;
  const equations = rows.map((row, i): Equation => {
    const coefficients = new Float64Array(size);
    let [side, terms] = [linear.lower[row], Math.abs(linear.lower[row])];
    for (let k = start[row]; k < start[row + 1]; k++) {
      const lower = variables.lower[column[k]];
      if (lower !== variables.upper[column[k]]) coefficients[column[k]] = value[k];
      else [side, terms] = [side - value[k] * lower, terms + Math.abs(value[k] * lower)];
    }
    return { coefficients, combination: new Float64Array(rows.length).with(i, 1), side, size: terms, basic: -1 };
  });
  for (const pivot of equations) {
    const { coefficients } = pivot;
    const basic = coefficients.reduce(
      (best, entry, j) => (Math.abs(entry) > Math.abs(coefficients[best]) ? j : best),
      0,
    );
    if (!coefficients[basic]) continue;
    pivot.basic = basic;
    for (const other of equations) {
      const factor = other.coefficients[basic] / coefficients[basic];
      if (other === pivot || factor === 0) continue;
      subtract(other.coefficients, factor, coefficients);
      subtract(other.combination, factor, pivot.combination);
      other.side -= factor * pivot.side;
      other.size += Math.abs(factor) * pivot.size;
    }
  }
  return equations;
}

/** The model's own start, unless an exponential is huge there. */
function firstPoint(problem: Problem): Float64Array {
  const given = problem.variables.start.map((value) => value || 0);
  const functions = classify(problem).conic ? [] : [problem.objective, ...problem.constraints.map(({ body }) => body)];
  return functions.some((body) => evaluate(body, given) > HUGE) ? centred(functions, given) : given;
}

/** Maps y to a point z: the variables x, followed by an upper limit on the objective when that is not linear. */
export class Space {
  /** The length of z. */
  readonly size: number;
  readonly hasEpigraph: boolean;
  /** The entry of z that each entry of y is. */
  readonly free: number[];
  /** The model's objective is `offset − b'y`. */
  readonly b: Float64Array;
  readonly offset: number;
  /** The gradient of that objective with respect to z. */
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly start: Float64Array;
  /** The z of y = 0. */
  readonly origin: Float64Array;
  private readonly rows: number[];
  private readonly equations: Equation[];
  private readonly solved: Equation[];

  constructor(private readonly problem: Problem) {
    const { objective, variables } = problem;
    const { count, lower, upper } = variables;
    this.hasEpigraph = !isAffine(objective);
    this.size = count + Number(this.hasEpigraph);
    this.rows = equalityRows(problem);
    this.equations = solvedEquations(problem, this.rows, this.size);
    this.solved = this.equations.filter(({ basic }) => basic >= 0);
    const isFixed = (j: number): boolean => j < count && lower[j] === upper[j];
    this.origin = Float64Array.from({ length: this.size }, (_, j) => (isFixed(j) ? lower[j] : 0));
    for (const { basic, side, coefficients } of this.solved) this.origin[basic] = side / coefficients[basic];
    this.free = [...this.origin.keys()].filter((j) => !isFixed(j) && !this.solved.some(({ basic }) => basic === j));

    const sum = asSum(objective);
    this.cost = new Float64Array(this.size);
    if (this.hasEpigraph) this.cost[count] = 1;
    else sum.variables.forEach((variable, k) => (this.cost[variable] = sum.coefficients[k]));
    this.b = this.reduce(this.cost).map((entry) => -entry);
    this.offset = this.hasEpigraph ? 0 : sum.constant + dot(this.cost, this.origin);

    this.lower = Float64Array.from(this.free, (j) => lower[j] ?? -Infinity);
    this.upper = Float64Array.from(this.free, (j) => upper[j] ?? Infinity);
    const first = firstPoint(problem);
    this.start = this.lower.map((least, k) => Math.min(Math.max(first[this.free[k]] ?? 0, least), this.upper[k]));
    if (this.hasEpigraph) {
      const value = evaluate(objective, this.point(this.start));
      this.start[this.free.length - 1] = Number.isFinite(value) ? value : 0;
    }
  }

  point(y: Float64Array): Float64Array {
    return this.direction(y).map((entry, j) => entry + this.origin[j]);
  }

  /** How z changes when y changes by this much. */
  direction(y: Float64Array): Float64Array {
    const z = new Float64Array(this.size);
    this.free.forEach((j, k) => (z[j] = y[k]));
    for (const { basic, coefficients } of this.solved) z[basic] = -dot(coefficients, z) / coefficients[basic];
    return z;
  }

  /** z, moved into the variables' bounds: only there is the model known to be convex. */
  clamped(z: Float64Array): Float64Array {
    const { lower, upper } = analyse(this.problem).domain;
    return z.map((entry, j) => (j < lower.length ? Math.min(Math.max(entry, lower[j]), upper[j]) : entry));
  }

  /** The model's variables at y. */
  variables(y: Float64Array): Float64Array {
    return this.clamped(this.point(y)).slice(0, this.problem.variables.count);
  }

  /** A gradient with respect to z, as one with respect to y. */
  reduce(gradient: Float64Array): Float64Array {
    const rest = gradient.slice();
    for (const { basic, coefficients } of this.solved) subtract(rest, rest[basic] / coefficients[basic], coefficients);
    return Float64Array.from(this.free, (j) => rest[j]);
  }

  /** Multipliers of the linear rows, zero but for the equalities, that cancel this gradient in the basic variables. */
  equalityMultipliers(gradient: Float64Array): Float64Array {
    const weights = new Float64Array(this.rows.length);
    for (const { basic, coefficients, combination } of this.solved) {
      addScaled(weights, -gradient[basic] / coefficients[basic], combination);
    }
    return this.byRow(weights);
  }

  /** Multipliers of the linear rows that show the equalities to have no solution. */
  contradiction(): Float64Array | null {
    const wrong = this.equations.find(
      ({ basic, side, size }) => basic < 0 && Math.abs(side) > GENERATION_TOLERANCES.contradiction * size,
    );
    return wrong ? this.byRow(wrong.combination.map((weight) => -Math.sign(wrong.side) * weight)) : null;
  }

  private byRow(weights: Float64Array): Float64Array {
    const all = new Float64Array(this.problem.linear.matrix.rows);
    this.rows.forEach((row, i) => (all[row] = weights[i]));
    return all;
  }
}
