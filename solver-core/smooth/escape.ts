// New starting points, for when a KKT point may be a saddle, an inflection or a plateau.
import { maxAbs } from '../linalg/vector.ts';
import { addGradient } from '../model/calculus/derivatives.ts';
import { evaluate } from '../model/calculus/evaluate.ts';
import { totalViolation } from './elastic.ts';
import type { SmoothProgram, SmoothSolution } from './program.ts';
import { inside, perturbation } from './start.ts';
import { SMOOTH_TOLERANCES as TOL } from './tolerances.ts';

/** A symmetric start leads to a symmetric KKT point, which a perturbation leaves if it is a saddle. */
function perturbed(program: SmoothProgram, x: Float64Array): Float64Array {
  const moved = x.map((value, j) => value + perturbation(j) * Math.max(1, Math.abs(value)));
  return inside(program, moved);
}

/**
 * A clearly better point down the slope of a plateau or an inflection, where the gradient was small enough to pass for
 * zero; else null. The objective must fall all the way there, so a true local minimum is never left.
 */
function descentFrom(program: SmoothProgram, x: Float64Array, tolerance: number): Float64Array | null {
  const objective = evaluate(program.objective, x);
  const slope = new Float64Array(x.length);
  addGradient(program.objective, x, 1, slope);
  const unit = Math.max(1, maxAbs(x)) / maxAbs(slope);
  const allowed = totalViolation(program, x) + tolerance;
  let [best, lowest] = [x, objective];
  for (let length = TOL.shortestProbe; length <= TOL.longestProbe; length *= 2) {
    const probe = x.map((value, j) => value - length * unit * slope[j]);
    const within = inside(program, probe, tolerance);
    const value = evaluate(program.objective, within);
    if (!(value <= lowest && totalViolation(program, within) <= allowed)) break;
    [best, lowest] = [within, value];
  }
  return objective - lowest > TOL.minRestartGain * tolerance * Math.max(1, Math.abs(objective))
    ? inside(program, best)
    : null;
}

/** Where to start again, if the solution may not be a local minimum. */
export function escapeFrom(
  program: SmoothProgram,
  { status, point }: SmoothSolution,
  tolerance: number,
): Float64Array | null {
  if (status !== 'solved' && status !== 'saddle') return null;
  const below = descentFrom(program, point.x, tolerance);
  if (below || status === 'solved') return below;
  const aside = perturbed(program, point.x);
  return descentFrom(program, aside, tolerance) ?? aside;
}
