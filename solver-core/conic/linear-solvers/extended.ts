import { graphOf, IntList } from '../../linalg/graph.ts';
import { ExtendedLdl } from '../../linalg/ldl/extended-ldl.ts';
import { factorPattern, type FactorPattern, positionOf } from '../../linalg/ldl/factor-pattern.ts';
import { addTransposedProduct, setSlack } from '../../linalg/products.ts';
import type { Cone, Visit } from '../cones/cone.ts';
import type { ConePoint, ConeProgram } from '../program.ts';
import type { LinearSolver } from './linear-solver.ts';
import { CONIC_TOLERANCES } from '../tolerances.ts';

/** A factorization of more multiplications than this would take seconds in extended precision. */
const MAX_WORK = 4e8;

/**
 * The last resort, for equations that double precision cannot solve. It factors [P A'; A -H] as it stands, in extended
 * precision.
 */
export class ExtendedSolver implements LinearSolver {
  readonly name = 'ldl';
  private readonly ldl: ExtendedLdl;
  private readonly places: IntList = new IntList();
  private readonly work: Float64Array;

  /** Null if it would be too slow. */
  static ifAffordable(program: ConeProgram, cone: Cone): ExtendedSolver | null {
    const [first, second] = [new IntList(), new IntList()];
    const nodes = forEachEntry(program, cone, 1, (i, j) => {
      first.push(i);
      second.push(j);
    });
    const pattern = factorPattern(graphOf(nodes, first.finish(), second.finish()));
    let work = 0;
    for (let j = 0; j < nodes; j++) work += (pattern.start[j + 1] - pattern.start[j]) ** 2 / 2;
    return work <= MAX_WORK ? new ExtendedSolver(program, cone, pattern) : null;
  }

  private constructor(
    private readonly program: ConeProgram,
    private readonly cone: Cone,
    pattern: FactorPattern,
  ) {
    const { rows, columns } = program.A;
    const signs = new Int8Array(pattern.order.length).fill(-1).fill(1, 0, columns);
    for (let node = columns + rows; node < signs.length; node += 2) signs[node] = 1;
    forEachEntry(program, cone, 1, (i, j) => this.places.push(positionOf(pattern, i, j)));
    this.ldl = new ExtendedLdl(pattern, signs);
    this.work = new Float64Array(signs.length);
  }

  factor(balance: number): void {
    const { values } = this.ldl;
    const { items } = this.places;
    let entry = 0;
    values.fill(0);
    forEachEntry(this.program, this.cone, balance, (_, __, value) => (values[items[entry++]] += value));
    this.ldl.factor();
  }

  fallBack(): boolean {
    return false;
  }

  /** Solves for dx and for dz - rhs.z, which is -inverse(H) ds. */
  solve(rhs: ConePoint, { x, s, z }: ConePoint): void {
    const { work } = this;
    const { A, cones } = this.program;
    work.fill(0);
    work.set(rhs.x);
    addTransposedProduct(work, -1, A, rhs.z);
    work.set(rhs.s, A.columns);
    this.ldl.solve(work);
    x.set(work.subarray(0, A.columns));
    for (let i = 0; i < A.rows; i++) z[i] = rhs.z[i] + work[A.columns + i];
    setSlack(s, rhs.s, A, x);
    s.fill(0, 0, cones.zero);
    this.cone.refineSlack(s, work.subarray(A.columns));
  }
}

/** Returns the number of nodes. */
function forEachEntry({ P, A, cones }: ConeProgram, cone: Cone, balance: number, visit: Visit): number {
  const n = A.columns;
  for (let j = 0; j < n; j++) {
    visit(j, j, CONIC_TOLERANCES.extendedRegularization.primal * balance);
    if (P) for (let k = P.start[j]; k < P.start[j + 1]; k++) visit(j, P.column[k], P.value[k]);
  }
  for (let i = 0; i < A.rows; i++) {
    for (let k = A.start[i]; k < A.start[i + 1]; k++) visit(n + i, A.column[k], A.value[k]);
  }
  for (let i = 0; i < cones.zero; i++) visit(n + i, n + i, -CONIC_TOLERANCES.extendedRegularization.dual / balance);
  return cone.visitH(visit, n, n + A.rows);
}
