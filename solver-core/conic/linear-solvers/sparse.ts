import type { Arena } from '../../linalg/arena.ts';
import { ProductForm } from '../../linalg/ldl/product-form.ts';
import { SparseLdl } from '../../linalg/ldl/sparse-ldl.ts';
import type { Cone } from '../cones/cone.ts';
import type { ConePoint, ConeProgram } from '../program.ts';
import { eliminateCones, type LinearSolver, recoverCones } from './linear-solver.ts';
import { SchurComplement } from './schur-complement.ts';
import { CONIC_TOLERANCES } from '../tolerances.ts';

/** Product form costs the square of the number of cones in it, so further large cones border the matrix instead. */
const MAX_IN_PRODUCT_FORM = 16;
const SIGNS = [1, -1] as const;

/**
 * Factors the sparse part of the Schur complement, bordered by the equalities. The two methods differ in the rank-one
 * terms of large cones: `ldl` gives each one a row and column of the quasi-definite matrix, and `schur` (Kobayashi, Kim
 * and Kojima, section 4) applies them to the factor in product form, by Fletcher and Powell's rank-one update.
 */
export class SparseSolver implements LinearSolver {
  private readonly matrix: SchurComplement;
  private readonly ldl: SparseLdl;
  private readonly updates: ProductForm;
  /** A value for each node, in elimination order. */
  private readonly work: Float64Array;
  private attempt = 0;

  constructor(
    readonly name: 'ldl' | 'schur',
    private readonly program: ConeProgram,
    private readonly cone: Cone,
    private readonly arena: Arena,
  ) {
    this.matrix = new SchurComplement(program, cone, name === 'schur' ? MAX_IN_PRODUCT_FORM : 0, arena);
    const nodes = this.matrix.pattern.order.length;
    const signs = new Int8Array(nodes).fill(-1).fill(1, 0, program.A.columns);
    for (let k = 0; k < this.matrix.bordering.length; k++) signs[nodes - 1 - 2 * k] = 1;
    this.ldl = new SparseLdl(this.matrix.pattern, signs, arena);
    this.updates = new ProductForm(this.ldl.pivots, 2 * this.matrix.updates.length, arena);
    this.work = arena.reals(nodes);
  }

  factor(balance: number): void {
    const { A, cones } = this.program;
    const { values } = this.ldl;
    const { start, rank } = this.matrix.pattern;
    const { primal, dual } = CONIC_TOLERANCES.sparseRegularizations[this.attempt];
    this.matrix.assemble(values);
    const { addToDiagonal } = this.arena.kernels;
    addToDiagonal(values, start, rank, 0, A.columns, primal * balance);
    addToDiagonal(values, start, rank, A.columns, A.columns + cones.zero, -dual / balance);
    this.writeBorder();
    this.ldl.factor();
    this.updateFactor();
  }

  fallBack(): boolean {
    if (this.attempt === CONIC_TOLERANCES.sparseRegularizations.length - 1) return false;
    this.attempt++;
    return true;
  }

  solve(rhs: ConePoint, into: ConePoint): void {
    const { program, cone, ldl, updates, work, arena } = this;
    const { scatter, gather, setQuotients } = arena.kernels;
    const { rank } = this.matrix.pattern;
    const { x, z } = into;
    const { zero } = program.cones;
    eliminateCones(program, cone, rhs, into, arena);
    scatter(work, rank, 0, x, x.length);
    scatter(work, rank, x.length, rhs.s, zero);
    for (let node = x.length + zero; node < work.length; node++) work[rank[node]] = 0;
    ldl.forward(work);
    updates.forward(work);
    setQuotients(work, 1, work, ldl.pivots, work.length);
    updates.backward(work);
    ldl.backward(work);
    gather(x, rank, 0, work, x.length);
    gather(z, rank, x.length, work, zero);
    recoverCones(program, cone, rhs, into, arena);
  }

  /** Eliminating a node with the diagonal -sign and the column v adds sign vv' to the rest. */
  private writeBorder(): void {
    const { matrix } = this;
    const { values } = this.ldl;
    const { borderPlaces, pattern } = matrix;
    let node = this.program.A.columns + this.program.cones.zero;
    let entry = 0;
    for (const term of matrix.bordering) {
      for (const sign of SIGNS) {
        const v = term.vector(sign);
        this.arena.kernels.scatter(values, borderPlaces, entry, v, v.length);
        entry += v.length;
        values[pattern.start[pattern.rank[node++]]] = -sign;
      }
    }
  }

  private updateFactor(): void {
    const { matrix, updates, work } = this;
    updates.clear();
    for (const sign of SIGNS) {
      for (const term of matrix.updates) {
        const v = term.vector(sign);
        this.arena.clear(work);
        for (let k = 0; k < v.length; k++) work[matrix.pattern.rank[term.variables[k]]] = v[k];
        this.ldl.forward(work);
        updates.update(work, sign);
      }
    }
  }
}
