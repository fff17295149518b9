// The barrier method, with an elastic phase for when it cannot reach the constraints.
import { evaluate } from '../model/calculus/evaluate.ts';
import { barrierMethod } from './barrier.ts';
import { elasticPhase, totalViolation } from './elastic.ts';
import type { SmoothIteration, SmoothProgram, SmoothRun, SmoothSettings, SmoothSolution } from './program.ts';
import { escapeFrom } from './escape.ts';
import { domainConditions, functionsOf, inside, isDefinedAt } from './start.ts';
import { SMOOTH_TOLERANCES as TOL } from './tolerances.ts';

const MAX_RESTARTS = 8;
/** Restarts end once this many in a row have not halved the error. */
const MAX_FAILED_RESTARTS = 3;
const MAX_DOMAIN_ROUNDS = 4;
const MAX_ESCAPES = 3;

/** Moves x to where the logarithms and roots are defined; null if it finds no such point. */
export function* enterDomain(
  program: SmoothProgram,
  start: Float64Array,
): Generator<SmoothIteration, Float64Array | null> {
  const functions = functionsOf(program);
  let x = start;
  for (let round = 0; !isDefinedAt(functions, x); round++) {
    if (round === MAX_DOMAIN_ROUNDS) return null;
    const conditions = domainConditions(functions).filter((body) => isDefinedAt([body], x));
    const rows = conditions.map((body) => ({ body, lower: 0, upper: Infinity }));
    const suffices = (at: Float64Array): boolean => conditions.every((body) => evaluate(body, at) > TOL.domainMargin);
    ({ x } = (yield* elasticPhase({ ...program, rows }, x, TOL.domainTolerance, suffices)).point);
  }
  return x;
}

/** A fresh start renews the scaling and the multipliers. */
function* withRestarts(program: SmoothProgram, start: Float64Array, settings: SmoothSettings): SmoothRun {
  const { tolerance } = settings;
  let best: SmoothSolution | undefined;
  for (let restarts = 0, failures = 0, x = start; ; restarts++) {
    const solution = yield* barrierMethod(program, x, settings);
    if (solution.status !== 'stalled') return solution;
    const { point } = solution;
    failures = !best || point.error < best.point.error / 2 ? 0 : failures + 1;
    if (!best || point.error < best.point.error) best = solution;
    const violation = totalViolation(program, point.x);
    const isFeasible = violation <= tolerance;
    const isAtLimit = restarts === MAX_RESTARTS || failures >= (isFeasible ? 1 : MAX_FAILED_RESTARTS);
    if (isAtLimit || best.point.error < 10 * tolerance) return best;

    const pushed = inside(program, point.x, TOL.restartPush);
    x = isDefinedAt(functionsOf(program), pushed) ? pushed : point.x;
    if (isFeasible) continue;
    // The last restart may have gone astray, so the first start is the surer place to look for a conflict.
    const from = failures > 0 || !(violation <= totalViolation(program, start)) ? start : x;
    const target = Math.max(TOL.restoredFraction ** (failures + 1) * totalViolation(program, from), tolerance);
    const restored = yield* elasticPhase(program, from, tolerance, (at) => totalViolation(program, at) <= target);
    if (restored.status === 'infeasible') return restored;
    if (restored.status === 'stalled' && failures > 0) return best;
    ({ x } = restored.point);
  }
}

/** The functions must be defined at `start`, which lies inside the bounds. */
export function* solveSmooth(program: SmoothProgram, start: Float64Array, settings: SmoothSettings): SmoothRun {
  let solution = yield* withRestarts(program, start, settings);
  for (let round = 0; round < MAX_ESCAPES && !settings.isConvex; round++) {
    const { point } = solution;
    const next = escapeFrom(program, solution, settings.tolerance);
    if (!next || !isDefinedAt(functionsOf(program), next)) break;
    const other = yield* withRestarts(program, next, settings);
    const minGain = settings.tolerance * Math.max(1, Math.abs(point.objective));
    if (other.status === 'stalled' || other.status === 'infeasible') {
      // A saddle with a feasible point below it is no solution, even if the solve from that point failed.
      const isLower = point.objective - evaluate(program.objective, next) > minGain;
      const isRefuted = solution.status === 'saddle' && isLower && totalViolation(program, next) <= settings.tolerance;
      return isRefuted ? { ...other, status: 'stalled' } : solution;
    }
    const gain = point.objective - other.point.objective;
    if (gain > 0) solution = other;
    if (!(gain > minGain)) break;
  }
  return solution;
}
