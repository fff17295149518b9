// The dual and the primal Newton procedure, which find a θ-approximate μ-centre from a strictly feasible start.
import { dot, lengthOf, moved } from '../../../linalg/vector.ts';
import { type Centre, primalResidual, type Relaxation, scaledBy, slacks, THETA } from './relaxation.ts';

export interface Centring {
  /** Null when there was no centre to find, or rounding hid it. */
  readonly centre: Centre | null;
  /** The last primal iterate. Where the relaxation is empty, it has run off along a ray that shows so. */
  readonly x: Float64Array;
  readonly steps: number;
}

const MAX_STEPS = 60;
const LONGEST_STEP = 1e3;
/** A step keeps this share of the way to the boundary in hand: from closer by, Newton's method only creeps. */
const SPARE = 0.05;

/** Both barriers change by α(e − p)'p − Σ log(1 + αp) when their variables are multiplied by 1 + αp. */
export function barrierStep(p: Float64Array): number {
  let [low, high, slope] = [0, LONGEST_STEP, 0];
  for (const entry of p) {
    slope += entry * (1 - entry);
    if (entry < 0) high = Math.min(high, (SPARE - 1) / entry);
  }
  while (high - low > 0.02 * high) {
    const step = (low + high) / 2;
    let derivative = slope;
    for (let i = 0; i < p.length; i++) derivative -= p[i] / (1 + step * p[i]);
    if (derivative < 0) low = step;
    else high = step;
  }
  return low;
}

function asCentre(relaxation: Relaxation, y: Float64Array, x: Float64Array, mu: number): Centre | null {
  const s = slacks(relaxation, y);
  const offset = x.map((value, i) => (value * s[i]) / mu - 1);
  const proximity = lengthOf(offset);
  return proximity <= THETA && x.every((value) => value > 0) ? { y, s, x, mu, proximity } : null;
}

/** Minimizes −b'y/μ − Σ log s from a y inside the relaxation. */
export function dualNewton(relaxation: Relaxation, start: Float64Array, mu: number): Centring {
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
  relaxation: Relaxation,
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
