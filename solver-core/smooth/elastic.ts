// The elastic phase: minimizes the l1 norm of the violations, with an elastic variable for each side of each row.
import { minus, plus, variable, scaled } from '../model/build.ts';
import { evaluate } from '../model/calculus/evaluate.ts';
import type { Expr } from '../model/expression.ts';
import { unitMagnitude } from '../model/units/magnitude.ts';
import { SumBuilder } from '../model/sum-builder.ts';
import { barrierMethod } from './barrier.ts';
import type { SmoothPoint, SmoothProgram, SmoothRun } from './program.ts';
import { SMOOTH_TOLERANCES as TOL } from './tolerances.ts';

export function totalViolation({ rows }: SmoothProgram, x: Float64Array): number {
  return rows.reduce((sum, { body, lower, upper }) => {
    const value = evaluate(body, x);
    return sum + Math.max(lower - value, value - upper, 0);
  }, 0);
}

/** The elastic program, and `start` extended to a feasible point of it. */
function elasticProgram(program: SmoothProgram, start: Float64Array): { elastic: SmoothProgram; first: Float64Array } {
  const [first, lower, upper] = [[...start], [...program.lower], [...program.upper]];
  const sum = new SumBuilder();
  const addElastic = (excess: number): number => {
    sum.addVariable(first.length, 1);
    lower.push(0);
    upper.push(Infinity);
    return first.push(0.1 + 1.1 * Math.max(excess, 0)) - 1;
  };
  const rows = program.rows.map((row) => {
    if (row.isHard) return row;
    const value = evaluate(row.body, start);
    const magnitude = unitMagnitude(row.body);
    const unit = magnitude > 0 && (magnitude < TOL.minElasticScale || magnitude > TOL.maxElasticScale) ? magnitude : 1;
    const elasticTerm = (excess: number): Expr => scaled(variable(addElastic(excess / unit)), unit);
    let { body } = row;
    if (row.upper < Infinity) body = minus(body, elasticTerm(value - row.upper));
    if (row.lower > -Infinity) body = plus(body, elasticTerm(row.lower - value));
    return { ...row, body };
  });
  const elastic = { objective: sum.finish(), rows, lower: Float64Array.from(lower), upper: Float64Array.from(upper) };
  return { elastic, first: Float64Array.from(first) };
}

/** Whether the least violation is clearly positive, given how accurately it is known. */
const seemsPositive = ({ lagrangian, error }: SmoothPoint): boolean =>
  error < TOL.infeasibleError && lagrangian > 100 * error ** 0.9;

/** Whether what is left of the slope could remove the violation only far beyond x. */
const isStationary = ({ lagrangian, dualResidual }: SmoothPoint): boolean =>
  dualResidual <= Math.max(TOL.zeroSlope, Math.min(1, lagrangian) / TOL.infeasibleDistance);

/** Minimizes the sum of the rows' violations until `suffices`; the status is `infeasible` if it reaches a minimum first. */
export function* elasticPhase(
  program: SmoothProgram,
  start: Float64Array,
  tolerance: number,
  suffices: (x: Float64Array) => boolean,
): SmoothRun {
  const { elastic, first } = elasticProgram(program, start);
  const run = barrierMethod(elastic, first, {
    tolerance,
    accept: (point) => !seemsPositive(point) || isStationary(point),
  });
  const own = (values: Float64Array): Float64Array => values.slice(0, start.length);
  for (;;) {
    const next = run.next();
    const whole = next.value.point;
    const point = { ...whole, x: own(whole.x), boundMultipliers: own(whole.boundMultipliers) };
    if (suffices(point.x)) return { point, status: 'solved' };
    if (next.done) return { point, status: seemsPositive(whole) && isStationary(whole) ? 'infeasible' : 'stalled' };
    yield { ...next.value, point, isRestoring: true };
  }
}
