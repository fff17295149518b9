// The Newton system of the barrier problem, with the slacks and the bounds' multipliers eliminated:
//   [ H + Sx + dw   J'          ] [dx]
//   [ J             -1/Ss - dc  ] [dy]
// where S holds z over the distance to each bound, and dw grows until the matrix has the inertia of a minimum.
import { graphOf } from '../linalg/graph.ts';
import { factorPattern, positionOf } from '../linalg/ldl/factor-pattern.ts';
import { SparseLdl } from '../linalg/ldl/sparse-ldl.ts';
import { addScaled, maxAbs } from '../linalg/vector.ts';
import type { BarrierIterate } from './iterate.ts';
import { SMOOTH_TOLERANCES as TOL } from './tolerances.ts';

const MAX_REFINEMENTS = 8;

export interface Direction {
  readonly dw: Float64Array;
  readonly dy: Float64Array;
}

export class BarrierSystem {
  /** What was last added to the Hessian's diagonal, where anything was needed. */
  private lastShift = 0;
  /** The lower triangle: the Hessian, the Jacobian, then the rows' diagonal. */
  private readonly rows: Int32Array;
  private readonly columns: Int32Array;
  private readonly values: Float64Array;
  private readonly positions: Int32Array;
  private readonly ldl: SparseLdl;
  private readonly sigma: Float64Array;

  constructor(private readonly point: BarrierIterate) {
    const { n, m, tape } = point;
    const constraints = tape.roots.slice(1);
    const diagonal = constraints.map((_, i) => n + i);
    const jacobianRows = constraints.flatMap(({ columns }, i) => columns.map(() => n + i));
    this.rows = Int32Array.from(tape.hessianRows.concat(jacobianRows, diagonal));
    const jacobianColumns = constraints.flatMap(({ columns }) => columns);
    this.columns = Int32Array.from(tape.hessianColumns.concat(jacobianColumns, diagonal));
    const pattern = factorPattern(graphOf(n + m, this.rows, this.columns));
    this.positions = this.rows.map((row, k) => positionOf(pattern, row, this.columns[k]));
    this.values = new Float64Array(this.rows.length);
    this.ldl = new SparseLdl(pattern);
    this.sigma = new Float64Array(n + m);
  }

  /** Shifts the Hessian by at least `minShift`. False if no shift gives the right inertia. */
  factor(mu: number, minShift: number): boolean {
    this.assemble(mu);
    for (let shift = minShift; shift < TOL.maxShift;) {
      if (this.hasInertia(shift + Math.min(TOL.primalRegularization, mu / 100))) {
        if (shift > minShift) this.lastShift = shift;
        return true;
      }
      shift = shift > 0 ? shift * (this.lastShift > 0 ? 8 : 100) : this.lastShift / 3 || TOL.firstShift;
    }
    return false;
  }

  /** Whether the point seems to be no minimum of the barrier problem. */
  hasNegativeCurvature(mu: number): boolean {
    this.assemble(mu);
    return !this.hasInertia(TOL.primalRegularization);
  }

  /** The step that would take `infeasibility` to zero. It also sets the steps of the bounds' multipliers. */
  direction(mu: number, infeasibility: Float64Array): Direction {
    const { point, sigma } = this;
    const { n, m, sides, isFixed } = point;
    const descent = point.gradient.map((slope, j) => (isFixed[j] ? 0 : -slope));
    for (const side of sides) descent[side.entry] += side.sign * mu * (1 / point.distance(side) - side.damping);
    const right = descent.map((value, j) => (j < n ? value : value / sigma[j] - infeasibility[j - n]));
    const dw = this.solve(right);
    const dy = dw.slice(n);
    for (let i = 0; i < m; i++) dw[n + i] = (descent[n + i] + dy[i]) / sigma[n + i];
    for (let j = 0; j < dw.length; j++) if (isFixed[j]) dw[j] = 0;
    for (const side of sides) side.dz = (mu - side.z * side.sign * dw[side.entry]) / point.distance(side) - side.z;
    return { dw, dy };
  }

  private assemble(mu: number): void {
    const { point, values, sigma } = this;
    const { n, m, tape, scales, hessian, isFixed } = point;
    for (let j = 0; j < n + m; j++) sigma[j] = isFixed[j] * TOL.fixedWeight;
    for (const side of point.sides) sigma[side.entry] += side.z / point.distance(side);
    values.set(hessian);
    const floor = TOL.dualRegularization * Math.sqrt(mu);
    for (let i = 0, at = hessian.length; i < m; i++) {
      let steepest = isFixed[n + i];
      for (const slope of tape.roots[i + 1].gradient) {
        steepest = Math.max(steepest, Math.abs((values[at++] = scales[i + 1] * slope)));
      }
      // A row with a small gradient needs a large multiplier, which a fixed regularization would hold back.
      values[values.length - m + i] = -1 / sigma[n + i] - floor * Math.min(1, steepest) ** 2;
    }
  }

  /** Factors the matrix with this shift. */
  private hasInertia(shift: number): boolean {
    const { ldl, values, positions, sigma } = this;
    const { n, w, hessian } = this.point;
    // The shift shrinks with the size of x, so that it never holds back a variable that has far to go.
    for (let j = 0; j < n; j++) values[j] = hessian[j] + sigma[j] + shift / Math.max(1, w[j] ** 2);
    ldl.values.fill(0);
    for (let k = 0; k < values.length; k++) ldl.values[positions[k]] = values[k];
    ldl.factor();
    let positive = 0;
    for (const pivot of ldl.pivots) positive += pivot > 0 ? 1 : pivot < 0 ? 0 : NaN;
    return positive === n;
  }

  private solve(right: Float64Array): Float64Array {
    const { rows, columns, values } = this;
    const solution = right.slice();
    this.ldl.solve(solution);
    for (let round = 0, last = maxAbs(solution); round < MAX_REFINEMENTS; round++) {
      const rest = right.slice();
      for (let k = 0; k < values.length; k++) {
        rest[rows[k]] -= values[k] * solution[columns[k]];
        if (rows[k] !== columns[k]) rest[columns[k]] -= values[k] * solution[rows[k]];
      }
      this.ldl.solve(rest);
      const change = maxAbs(rest);
      if (!(change < last)) break;
      addScaled(solution, 1, rest);
      if ((last = change) <= TOL.refinement * maxAbs(solution)) break;
    }
    return solution;
  }
}
