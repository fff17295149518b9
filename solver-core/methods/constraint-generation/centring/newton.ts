// The dual and the primal Newton procedure, which find a θ-approximate μ-centre from a strictly feasible start.
import { dot, lengthOf, moved, addScaled } from '../../../linalg/vector.ts';
import { WeightedLeastSquares } from '../../../linalg/dense/least-squares.ts';
import { GENERATION_TOLERANCES } from '../tolerances.ts';

/** The inequality a'y <= c, with |a| = 1. */
export interface HalfSpace {
  readonly a: Float64Array;
  readonly c: number;
}

/** The paper's (2) and (3): maximize b'y subject to A'y <= c, and minimize c'x subject to Ax = b, x >= 0. */
export interface LinearRelaxation {
  readonly b: Float64Array;
  /** The columns of A. */
  readonly a: readonly Float64Array[];
  readonly c: Float64Array;
}

/** A θ-approximate μ-centre: Ax = b, s = c − A'y and |xs/μ − e| = `proximity` <= θ. */
export interface Centre {
  readonly y: Float64Array;
  readonly s: Float64Array;
  readonly x: Float64Array;
  readonly mu: number;
  readonly proximity: number;
  /** AX²A', where the search that found the centre has factored it. */
  readonly system?: WeightedLeastSquares;
}

export const THETA = 0.25;

export function slacks({ a, c }: LinearRelaxation, y: Float64Array): Float64Array {
  const s = c.slice();
  for (let i = 0; i < s.length; i++) s[i] -= dot(a[i], y);
  return s;
}

/** b − Ax. */
export function primalResidual({ a, b }: LinearRelaxation, x: Float64Array): Float64Array {
  const residual = b.slice();
  for (let i = 0; i < x.length; i++) addScaled(residual, -x[i], a[i]);
  return residual;
}

/** Solves with AX²A'. */
export const scaledBy = ({ a, b }: Omit<LinearRelaxation, 'c'>, x: Float64Array): WeightedLeastSquares =>
  new WeightedLeastSquares(a, x, b.length);

export interface Centring {
  /** Null when there was no centre to find, or rounding hid it. */
  readonly centre: Centre | null;
  /** The last primal iterate. Where the relaxation is empty, it has run off along a ray that shows so. */
  readonly x: Float64Array;
  readonly steps: number;
}

const MAX_STEPS = 60;
const MAX_STEP_LENGTH = 1e3;

/** Both barriers change by α(e − p)'p − Σ log(1 + αp) when their variables are multiplied by 1 + αp. */
export function barrierStep(p: Float64Array): number {
  let [low, high, slope] = [0, MAX_STEP_LENGTH, 0];
  for (const entry of p) {
    slope += entry * (1 - entry);
    if (entry < 0) high = Math.min(high, (GENERATION_TOLERANCES.boundaryDistance - 1) / entry);
  }
  while (high - low > GENERATION_TOLERANCES.lineSearch * high) {
    const step = (low + high) / 2;
    let derivative = slope;
    for (let i = 0; i < p.length; i++) derivative -= p[i] / (1 + step * p[i]);
    if (derivative < 0) low = step;
    else high = step;
  }
  return low;
}

function asCentre(relaxation: LinearRelaxation, y: Float64Array, x: Float64Array, mu: number): Centre | null {
  const s = slacks(relaxation, y);
  const offset = x.map((value, i) => (value * s[i]) / mu - 1);
  const proximity = lengthOf(offset);
  return proximity <= THETA && x.every((value) => value > 0) ? { y, s, x, mu, proximity } : null;
}

/** Minimizes −b'y/μ − Σ log s from a y inside the relaxation. */
export function dualNewton(relaxation: LinearRelaxation, start: Float64Array, mu: number): Centring {
  const zero = new Float64Array(relaxation.c.length);
  for (let y = start, steps = 0; ; steps++) {
    const x = slacks(relaxation, y).map((slack) => mu / slack);
    if (steps === MAX_STEPS || !x.every((value) => value > 0 && value < Infinity)) return { centre: null, x, steps };
    const { y: direction, residual: p } = scaledBy(relaxation, x).solve(zero, primalResidual(relaxation, x));
    const xOfS = x.map((value, i) => value * (1 - p[i]));
    const centre = asCentre(relaxation, y, xOfS, mu);
    if (centre) return { centre, x: xOfS, steps };
    y = moved(y, barrierStep(p) * mu, direction);
  }
}

/**
 * Minimizes c'x/μ − Σ log x from a positive x with Ax = b. `near` is any y: costs are taken relative to it, so that
 * they stay small. The search ends once c'x is below `floor`, the least b'y that a point of the relaxation could have.
 */
export function primalNewton(
  relaxation: LinearRelaxation,
  start: Float64Array,
  near: Float64Array,
  mu: number,
  floor: number,
): Centring {
  for (let x = start, y = near, steps = 0; ; steps++) {
    if (steps === MAX_STEPS || !(dot(relaxation.c, x) >= floor)) return { centre: null, x, steps };
    const offset = slacks(relaxation, y).map((slack, i) => (x[i] * slack) / mu - 1);
    const system = scaledBy(relaxation, x);
    const { y: direction, residual } = system.solve(offset, primalResidual(relaxation, x));
    y = moved(y, mu, direction);
    const centre = asCentre(relaxation, y, x, mu);
    if (centre) return { centre: { ...centre, system }, x, steps };
    const p = residual.map((value) => -value);
    const step = barrierStep(p);
    const next = x.map((value, i) => value * (1 + step * p[i]));
    if (!next.every((value) => value > 0 && value < Infinity)) return { centre: null, x, steps };
    x = next;
  }
}
