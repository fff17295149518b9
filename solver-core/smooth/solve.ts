// The barrier method, with an elastic phase for when it cannot reach the constraints.
import { evaluate } from '../model/calculus/evaluate.ts';
import { barrierMethod } from './barrier.ts';
import { elasticPhase, totalViolation } from './elastic.ts';
import type { SmoothIteration, SmoothProgram, SmoothRun, SmoothSettings, SmoothSolution } from './program.ts';
import { escapeFrom } from './escape.ts';
import { domainConditions, functionsOf, inside, isDefinedAt } from './start.ts';

const MAX_RESTARTS = 8;
/** Restarts end once this many in a row have not halved the error. */
const MAX_FRUITLESS = 3;
/** The elastic phase hands back once it has cut the violation to this share. */
const RESTORED = 0.01;
const NESTED_DOMAINS = 4;
const MAX_ESCAPES = 3;

/** Moves x to where the logarithms and roots are defined; null if it finds no such point. */
export function* enterDomain(
  program: SmoothProgram,
  start: Float64Array,
): Generator<SmoothIteration, Float64Array | null> {
  const functions = functionsOf(program);
  let x = start;
  for (let round = 0; !isDefinedAt(functions, x); round++) {
    if (round === NESTED_DOMAINS) return null;
    const conditions = domainConditions(functions).filter((body) => isDefinedAt([body], x));
    const rows = conditions.map((body) => ({ body, lower: 0, upper: Infinity }));
    const suffices = (at: Float64Array): boolean => conditions.every((body) => evaluate(body, at) > 0.1);
    ({ x } = (yield* elasticPhase({ ...program, rows }, x, 1e-4, suffices)).point);
  }
  return x;
}

/** A fresh start renews the scaling and the multipliers. */
function* withRestarts(program: SmoothProgram, start: Float64Array, settings: SmoothSettings): SmoothRun {
  const { tolerance } = settings;
  let best: SmoothSolution | undefined;
  for (let restarts = 0, fruitless = 0, x = start; ; restarts++) {
    const solution = yield* barrierMethod(program, x, settings);
    if (solution.status !== 'stalled') return solution;
    const { point } = solution;
    fruitless = !best || point.error < best.point.error / 2 ? 0 : fruitless + 1;
    if (!best || point.error < best.point.error) best = solution;
    const violation = totalViolation(program, point.x);
    const isFeasible = violation <= tolerance;
    const isSpent = restarts === MAX_RESTARTS || fruitless >= (isFeasible ? 1 : MAX_FRUITLESS);
    if (isSpent || best.point.error < 10 * tolerance) return best;

    const pushed = inside(program, point.x, 1e-4);
    x = isDefinedAt(functionsOf(program), pushed) ? pushed : point.x;
    if (isFeasible) continue;
    // The last restart may have gone astray, so the first start is the surer place to look for a conflict.
    const from = fruitless > 0 || !(violation <= totalViolation(program, start)) ? start : x;
    const target = Math.max(RESTORED ** (fruitless + 1) * totalViolation(program, from), tolerance);
    const restored = yield* elasticPhase(program, from, tolerance, (at) => totalViolation(program, at) <= target);
    if (restored.status === 'infeasible') return restored;
    if (restored.status === 'stalled' && fruitless > 0) return best;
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
    const slight = settings.tolerance * Math.max(1, Math.abs(point.objective));
    if (other.status === 'stalled' || other.status === 'infeasible') {
      // A saddle must not pass for a solution because the way down from it could not be followed to its end.
      const isLower = point.objective - evaluate(program.objective, next) > slight;
      const isRefuted = solution.status === 'saddle' && isLower && totalViolation(program, next) <= settings.tolerance;
      return isRefuted ? { ...other, status: 'stalled' } : solution;
    }
    const gain = point.objective - other.point.objective;
    if (gain > 0) solution = other;
    if (!(gain > slight)) break;
  }
  return solution;
}
