import { cholesky, solveLower, solveLowerTransposed } from '../../kernels/dense.ts';
import { HEAP } from '../../linalg/arena.ts';
import { StackedQr } from '../../linalg/dense/stacked-qr.ts';
import { addUpperTriangle } from '../../linalg/dense/triangles.ts';
import { addSymmetricProduct, addTransposedProduct, setSlack } from '../../linalg/products.ts';
import { rowTimes } from '../../linalg/sparse.ts';
import { addScaled, dot, setScaled } from '../../linalg/vector.ts';
import type { ConePoint, ConeProgram } from '../program.ts';
import { SmoothedProjection } from './projection.ts';
import { CONIC_TOLERANCES } from '../tolerances.ts';

const MAX_NEWTON_STEPS = 200;
const MAX_TRIAL_LENGTHS = 60;
/** The second and third solves remove the rounding errors of the first. */
const SOLVES = 3;

/**
 * The KKT conditions as a complementarity problem, smoothed by mu and regularized by epsilon about a point (x0, z0):
 *
 *     Px + q + A'z + epsilon (x - x0) = 0        s = b - Ax + epsilon (z - z0)        z = project(z - s; mu)
 *
 * With v = Ax - b + epsilon z0, the last two give z = project(v; mu sqrt(epsilon)) / epsilon. What remains is the
 * gradient of a strictly convex function of x, and that function is the merit of the line search.
 */
export class SmoothedEquation {
  private mu = 1;
  private epsilon = 1;
  private readonly projection: SmoothedProjection;
  private readonly x0: Float64Array;
  private readonly v: Float64Array;
  private readonly trial: Float64Array;
  private readonly dx: Float64Array;
  private readonly dv: Float64Array;
  private readonly lower: Float64Array;
  private readonly columns: Float64Array[];
  private readonly qr: StackedQr;

  constructor(
    private readonly program: ConeProgram,
    private readonly point: ConePoint,
  ) {
    const { rows: m, columns: n } = program.A;
    this.projection = new SmoothedProjection(program.cones);
    [this.x0, this.dx] = [new Float64Array(n), new Float64Array(n)];
    [this.v, this.trial, this.dv] = [new Float64Array(m), new Float64Array(m), new Float64Array(m)];
    this.lower = new Float64Array(n * n);
    this.qr = new StackedQr(this.lower, n, m, HEAP);
    this.columns = Array.from({ length: n }, (_, j) => this.qr.columns.subarray(j * m, (j + 1) * m));
  }

  /** Sets s to the natural residual's choice, the projection of b - Ax - z, which is b - Ax at a solution. */
  completeSlack(): void {
    const { program, point, trial } = this;
    setSlack(trial, program.b, program.A, point.x);
    addScaled(trial, -1, point.z);
    point.s.set(this.projection.at(trial, Number.MIN_VALUE));
    point.s.fill(0, 0, program.cones.zero);
  }

  /** Moves the point, which is also (x0, z0), close to the solution. Returns the length of the last Newton step. */
  solve(mu: number, epsilon: number): number {
    const { program, point, v, dv, dx } = this;
    [this.mu, this.epsilon] = [mu, epsilon];
    this.x0.set(point.x);
    setSlack(v, program.b, program.A, point.x);
    for (let i = 0; i < v.length; i++) v[i] = epsilon * point.z[i] - v[i];
    let length = 0;
    for (let step = 0, close = false; !close && step < MAX_NEWTON_STEPS; step++) {
      const { decrement, curvature } = this.findDirection();
      close = !(decrement > CONIC_TOLERANCES.newtonDecrement * mu * mu);
      length = close ? 1 : this.searchLine(decrement, curvature);
      addScaled(point.x, length, dx);
      addScaled(v, length, dv);
    }
    setScaled(this.trial, -1, v);
    point.s.set(this.project(this.trial));
    point.s.fill(0, 0, program.cones.zero);
    return length;
  }

  private project(v: Float64Array): Float64Array {
    return this.projection.at(v, this.mu * this.mu * this.epsilon);
  }

  /** Sets dx and dv, and z as the linear model has it after a full step. The curvature is the objective's along dx. */
  private findDirection(): { decrement: number; curvature: number } {
    const { point, projection, epsilon, lower, x0, dx, dv, trial } = this;
    const { P, q, A } = this.program;
    setScaled(point.z, 1 / epsilon, this.project(this.v));
    this.factorJacobian();
    dx.fill(0);
    dv.fill(0);
    let decrement = 0;
    for (let count = 0; count < SOLVES; count++) {
      const step = q.map((entry, j) => entry + epsilon * (point.x[j] - x0[j] + dx[j]));
      addSymmetricProduct(step, P, point.x);
      addSymmetricProduct(step, P, dx);
      addTransposedProduct(step, 1, A, point.z);
      solveLower(lower, A.columns, step);
      if (count === 0) decrement = dot(step, step);
      solveLowerTransposed(lower, A.columns, step);
      addScaled(dx, -1, step);
      for (let i = 0; i < A.rows; i++) dv[i] -= trial[i] = rowTimes(A, i, step);
      projection.applyRoot(trial);
      projection.applyRoot(trial);
      addScaled(point.z, -1 / epsilon, trial);
    }
    const hessianDx = dx.map((entry) => epsilon * entry);
    addSymmetricProduct(hessianDx, P, dx);
    return { decrement, curvature: dot(hessianDx, dx) };
  }

  /** Factors P + epsilon I + A'DA / epsilon, where D is the projection's Jacobian, by QR of its square root. */
  private factorJacobian(): void {
    const { lower, columns, epsilon } = this;
    const { P, A } = this.program;
    const n = A.columns;
    lower.fill(0);
    if (P) addUpperTriangle(lower, P);
    for (let j = 0; j < n; j++) lower[j * n + j] += epsilon;
    cholesky(lower, n, Number.EPSILON);
    const weight = 1 / Math.sqrt(epsilon);
    for (const column of columns) column.fill(0);
    for (let i = 0; i < A.rows; i++) {
      for (let k = A.start[i]; k < A.start[i + 1]; k++) columns[A.column[k]][i] = weight * A.value[k];
    }
    for (const column of columns) this.projection.applyRoot(column);
    this.qr.factor();
  }

  /** Bisects on the merit's slope, which rises along the line and, unlike its value, is not lost in rounding. */
  private searchLine(decrement: number, curvature: number): number {
    const { v, dv, trial } = this;
    const coneSlopeAt = (length: number): number => {
      for (let i = 0; i < v.length; i++) trial[i] = v[i] + length * dv[i];
      return dot(this.project(trial), dv) / this.epsilon;
    };
    const firstConeSlope = coneSlopeAt(0);
    let [short, long, length] = [0, Infinity, 1];
    for (let count = 0; count < MAX_TRIAL_LENGTHS; count++) {
      const slope = coneSlopeAt(length) - firstConeSlope + length * curvature - decrement;
      if (Math.abs(slope) <= CONIC_TOLERANCES.lineSearchSlope * decrement) return length;
      if (slope < 0) short = length;
      else long = length;
      length = long === Infinity ? 2 * length : (short + long) / 2;
    }
    return short;
  }
}
