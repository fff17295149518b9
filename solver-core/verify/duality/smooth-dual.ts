// The test in floating point of a smooth convex program's multipliers. The Lagrangian's value at x is a bound only if
// x minimizes it, so the test asks how much lower the Lagrangian's quadratic model can go.
import { RowsBuilder, type SparseMatrix } from '../../linalg/sparse.ts';
import type { Problem } from '../../model/problem.ts';
import { smoothed, type Smoothed } from '../../smooth/from-problem.ts';
import { DerivativeTape } from '../../smooth/tape.ts';
import { DUAL_TOLERANCES } from '../tolerances.ts';
import { isCorrectable } from './conic-correction.ts';
import { type DualEstimate, dualEstimate } from './conic-dual.ts';
import type { SmoothDual } from '../evidence.ts';
import { LinearModel } from './linear-model.ts';
import { isInConvexRegion } from './tangent.ts';

const compiled = new WeakMap<Problem, Smoothed & { readonly tape: DerivativeTape }>();

function compile(problem: Problem): Smoothed & { readonly tape: DerivativeTape } {
  if (!compiled.has(problem)) {
    const smooth = smoothed(problem);
    const { objective, rows, lower } = smooth.program;
    compiled.set(problem, {
      ...smooth,
      tape: new DerivativeTape([objective, ...rows.map(({ body }) => body)], lower.length),
    });
  }
  return compiled.get(problem)!;
}

function upperTriangle(
  { hessianRows, hessianColumns }: DerivativeTape,
  hessian: Float64Array,
  order: number,
): SparseMatrix {
  const rows = Array.from({ length: order }, (): number[] => []);
  hessian.forEach((entry, k) => entry !== 0 && rows[hessianColumns[k]].push(k));
  const builder = new RowsBuilder();
  for (const entries of rows) {
    for (const k of entries) builder.push(hessianRows[k], hessian[k]);
    builder.endRow(0);
  }
  return builder.finish(order).matrix;
}

/** A multiplier of the wrong sign, at a side that does not exist, counts as zero. */
const usable = (multiplier: number, lower: number, upper: number): number =>
  Number.isFinite(multiplier > 0 ? upper : lower) ? multiplier : 0;

/**
 * The Lagrangian's value, and what its slope may be worth; null if that cannot be told. Without the objective, a
 * positive value shows a conflict. The objective and the constraints with multipliers must be convex.
 */
export function smoothEstimate(dual: SmoothDual, hasObjective: boolean, allowedError: number): DualEstimate | null {
  const { x } = dual;
  const { program, tape, keepsConvexity } = compile(dual.problem);
  // A KKT point of any exact lifting solves a convex problem, but a local minimum of its violation shows nothing.
  if (!(hasObjective || keepsConvexity) || x.length !== program.lower.length || !tape.evaluate(x)) return null;
  if (!isInConvexRegion(dual.problem, x)) return null;
  const y = program.rows.map(({ lower, upper }, i) => usable(dual.rowMultipliers[i], lower, upper));
  const hessian = new Float64Array(tape.hessianRows.length);
  tape.differentiate();
  tape.hessian([Number(hasObjective), ...y], hessian);

  // In the step d from x: the model, and each column's slope, terms and stiffness.
  const model = new LinearModel();
  const [q, slope, terms] = [0, 0, 0].map(() => new Float64Array(x.length));
  const stiffness = hessian.slice(0, x.length);
  const [objective, ...rows] = tape.roots;
  let value = hasObjective ? objective.value : 0;
  let size = Math.abs(value);
  if (hasObjective)
    objective.columns.forEach((j, k) => (terms[j] = Math.abs((q[j] = slope[j] = objective.gradient[k]))));
  const add = (
    columns: readonly number[],
    gradient: readonly number[],
    below: number,
    above: number,
    z: number,
  ): void => {
    model.add(columns, gradient, below, above, z);
    if (z === 0) return;
    const slack = z > 0 ? above : below;
    value -= z * slack;
    columns.forEach((j, k) => {
      slope[j] += z * gradient[k];
      terms[j] += Math.abs(z * gradient[k]);
      size += Math.abs(z * gradient[k] * x[j]);
      if (slack !== 0 && below !== above) stiffness[j] += Math.abs(z / slack) * gradient[k] ** 2;
    });
  };
  rows.forEach(({ columns, gradient, value: level }, i) => {
    add(columns, gradient, program.rows[i].lower - level, program.rows[i].upper - level, y[i]);
  });
  x.forEach((entry, j) => {
    const [lower, upper] = [program.lower[j], program.upper[j]];
    add([j], [1], lower - entry, upper - entry, usable(dual.boundMultipliers[j], lower, upper));
  });
  const roundingError = Number.EPSILON * size;

  const quadratic = model.finish(q, hasObjective ? objective.value : 0, upperTriangle(tape, hessian, x.length));
  if (keepsConvexity && isCorrectable(quadratic.program)) {
    const joint = dualEstimate(quadratic.program, { x: new Float64Array(x.length), z: quadratic.z }, allowedError);
    const fall = joint && DUAL_TOLERANCES.quadraticModelFactor * Math.max(0, value - joint.value);
    return joint && { value, residualError: fall! + joint.residualError, roundingError };
  }

  let residualError = 0;
  slope.forEach((entry, j) => {
    const residual = Math.max(0, Math.abs(entry) - DUAL_TOLERANCES.rounding * (terms[j] + Math.abs(hessian[j] * x[j])));
    const room = entry > 0 ? x[j] - program.lower[j] : program.upper[j] - x[j];
    const step =
      stiffness[j] > 0
        ? residual / stiffness[j]
        : residual < Math.sqrt(DUAL_TOLERANCES.rounding) * terms[j]
          ? 0
          : Infinity;
    if (residual > 0) residualError += residual * Math.min(Math.abs(room), Math.max(Math.abs(x[j]), step));
  });
  return Number.isNaN(value + residualError) ? null : { value, residualError, roundingError };
}
