import type { Arena } from '../../linalg/arena.ts';
import { StackedQr } from '../../linalg/dense/stacked-qr.ts';
import { addUpperTriangle, PADDING, setGram } from '../../linalg/dense/triangles.ts';
import { rowTimes } from '../../linalg/sparse.ts';
import type { Cone } from '../cones/cone.ts';
import type { ConePoint, ConeProgram } from '../program.ts';
import { eliminateCones, type LinearSolver, recoverCones } from './linear-solver.ts';
import { CONIC_TOLERANCES } from '../tolerances.ts';

/**
 * For few variables and many rows. With B = inverse(W) A, it factors P + B'B: by Cholesky while that is accurate, and
 * from then on by QR of B. Equalities enter as very heavy rows.
 */
export class DenseSolver implements LinearSolver {
  readonly name = 'dense';
  /** B, by rows. */
  private readonly scaled: Float64Array;
  private readonly lower: Float64Array;
  private readonly rotated: Float64Array;
  private qr: StackedQr | null = null;
  private equalityWeight = 1;

  constructor(
    private readonly program: ConeProgram,
    private readonly cone: Cone,
    private readonly arena: Arena,
  ) {
    const { rows: m, columns: n } = program.A;
    this.scaled = arena.reals(m * n + PADDING);
    this.lower = arena.reals(n * n);
    this.rotated = arena.reals(n);
  }

  factor(balance: number): void {
    const { lower, scaled, arena } = this;
    const { rows: m, columns: n } = this.program.A;
    this.scaleRows(balance);
    if (!this.qr) {
      setGram(lower, scaled, m, n, arena);
      if (this.factorWithObjective(balance) > CONIC_TOLERANCES.densePivot) return;
    }
    this.qr ??= new StackedQr(lower, n, m, arena);
    arena.clear(lower);
    this.factorWithObjective(balance);
    arena.kernels.transpose(this.qr.columns, scaled, m, n);
    this.qr.factor();
  }

  fallBack(): boolean {
    if (this.qr) return false;
    this.qr = new StackedQr(this.lower, this.program.A.columns, this.program.A.rows, this.arena);
    return true;
  }

  solve(rhs: ConePoint, into: ConePoint): void {
    if (this.qr) return this.solveByQr(this.qr, rhs, into);
    const { program, cone, lower, arena } = this;
    const { A, cones } = program;
    const weight = this.equalityWeight ** 2;
    eliminateCones(program, cone, rhs, into, arena);
    arena.kernels.addTransposedProduct(into.x, weight, 0, cones.zero, A.start, A.column, A.value, rhs.s);
    arena.kernels.solveLower(lower, A.columns, into.x);
    arena.kernels.solveLowerTransposed(lower, A.columns, into.x);
    for (let i = 0; i < cones.zero; i++) into.z[i] = weight * (rowTimes(A, i, into.x) - rhs.s[i]);
    recoverCones(program, cone, rhs, into, arena);
  }

  /** Takes dz from the reflections rather than from dx, which keeps the dual equation exact however large dx is. */
  private solveByQr(qr: StackedQr, rhs: ConePoint, { x, s, z }: ConePoint): void {
    const { lower, rotated, arena } = this;
    const { A, cones } = this.program;
    rotated.set(rhs.x);
    arena.addTransposedProduct(rotated, -1, A, rhs.z);
    arena.kernels.solveLower(lower, A.columns, rotated);
    x.fill(0);
    arena.setScaled(z, 1, rhs.s);
    this.divideByW(z);
    qr.applyTransposed(x, z);
    arena.addScaled(x, 1, rotated);
    arena.kernels.solveLowerTransposed(lower, A.columns, x);
    arena.setScaled(z, -1, z);
    qr.apply(rotated, z);
    this.divideByW(z);
    arena.addScaled(z, 1, rhs.z);
    arena.setSlack(s, rhs.s, A, x);
    s.fill(0, 0, cones.zero);
  }

  private divideByW(v: Float64Array): void {
    for (let i = 0; i < this.program.cones.zero; i++) v[i] *= this.equalityWeight;
    this.cone.divideByW(v);
  }

  private scaleRows(balance: number): void {
    const { scaled, arena } = this;
    const { kernels } = arena;
    const { A, cones } = this.program;
    const n = A.columns;
    if (cones.zero > 0)
      this.equalityWeight =
        CONIC_TOLERANCES.equalityWeight * Math.max(1, Math.sqrt(balance), this.cone.largestWeight());
    arena.clear(scaled);
    kernels.spreadRows(scaled, n, A.rows, A.start, A.column, A.value);
    kernels.setScaledAt(scaled, 0, this.equalityWeight, scaled, 0, cones.zero * n);
    this.cone.divideMatrixByW(scaled, this.rotated);
  }

  /** Adds P to what `lower` holds and factors the sum. */
  private factorWithObjective(balance: number): number {
    const { lower } = this;
    const n = this.program.A.columns;
    if (this.program.P) addUpperTriangle(lower, this.program.P);
    // The rounding errors of the heavy rows push harder on a free variable, so it is held more firmly.
    const { denseRegularization, equalityWeight, qrRegularization } = CONIC_TOLERANCES;
    const least = denseRegularization * balance * (this.program.cones.zero > 0 ? equalityWeight : 1);
    for (let j = 0; j < n; j++) lower[j * n + j] += least + qrRegularization * (this.qr ? lower[j * n + j] : 0);
    return this.arena.kernels.cholesky(lower, n, Number.EPSILON);
  }
}
