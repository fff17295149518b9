// The objective of the cone program: x'Px/2 + q'x + constant.
import type { ConeProgram } from '../conic/program.ts';
import { asCombination, type Form, type QuadraticMatrix } from '../convexity/form.ts';
import { RowsBuilder, type SparseMatrix } from '../linalg/sparse.ts';
import { SumBuilder } from '../model/sum-builder.ts';
import { addTo, type Affine } from './affine.ts';
import type { ConeBuilder } from './builder.ts';
import { collinearSquares, type Square } from './collinear.ts';
import type { Epigraphs } from './epigraph.ts';
import { REFORMULATION_TOLERANCES } from './tolerances.ts';

/** A longer square would fill a dense block of P, so it gets a variable of its own. */
const MAX_EXPANDED_VARIABLES = 4;

export class Objective {
  private readonly linear = new SumBuilder();
  /** The upper triangle of P, as a linked list of entries for each row. */
  private readonly last: number[] = [];
  private readonly entries = { previous: [] as number[], column: [] as number[], value: [] as number[] };

  addAffine(affine: Affine, weight: number): void {
    addTo(this.linear, affine, weight);
  }

  /** Adds regularization * |x|^2 / 2 over the first variables. */
  regularize(count: number, regularization: number): void {
    for (let j = 0; j < count; j++) this.addEntry(j, j, regularization);
  }

  /** Adds a convex form, with its squares in P and the rest in cones. */
  addWithSquares(form: Form, epigraphs: Epigraphs, builder: ConeBuilder): void {
    const { affine, terms, weights } = asCombination(form);
    this.addAffine(affine, 1);
    const short: Square[] = [];
    terms.forEach((term, k) => {
      if (term.kind === 'quadratic') return this.addMatrix(term.matrix, weights[k]);
      const roots = epigraphs.rootsOf(term);
      if (!roots) return this.addAffine(epigraphs.lift(term), weights[k]);
      const square = { root: roots[0], weight: weights[k] };
      if (square.root.variables.length > MAX_EXPANDED_VARIABLES) this.addLifted(square, builder);
      else short.push(square);
    });
    const collinear = collinearSquares(short);
    for (const square of short) {
      const isOffset = square.weight * square.root.constant ** 2 > REFORMULATION_TOLERANCES.maxExpandedConstant;
      if (isOffset || collinear.has(square)) this.addLifted(square, builder);
      else this.addExpanded(square);
    }
  }

  finish(columns: number): Pick<ConeProgram, 'P' | 'q' | 'constant'> {
    const { constant, variables, coefficients } = this.linear.finishSum();
    const q = new Float64Array(columns);
    variables.forEach((variable, k) => (q[variable] = coefficients[k]));
    return { P: this.last.length > 0 ? this.matrix(columns) : null, q, constant };
  }

  private addLifted({ root, weight }: Square, builder: ConeBuilder): void {
    const variable = builder.newVariable();
    builder.equality(variable, 1, root, -1);
    this.addExpanded({ root: variable, weight });
  }

  private addExpanded({ root: { constant, variables, coefficients }, weight }: Square): void {
    this.addAffine({ constant: constant / 2, variables, coefficients }, 2 * weight * constant);
    variables.forEach((row, i) =>
      variables.forEach((column, j) => this.addEntry(row, column, 2 * weight * coefficients[i] * coefficients[j])),
    );
  }

  private addMatrix({ variables, entries: { start, column, value } }: QuadraticMatrix, weight: number): void {
    variables.forEach((variable, row) => {
      for (let k = start[row]; k < start[row + 1]; k++)
        this.addEntry(variable, variables[column[k]], 2 * weight * value[k]);
    });
  }

  /** Entries below the diagonal are passed over. */
  private addEntry(row: number, column: number, value: number): void {
    if (column < row) return;
    while (this.last.length <= row) this.last.push(-1);
    this.entries.previous.push(this.last[row]);
    this.entries.column.push(column);
    this.last[row] = this.entries.value.push(value) - 1;
  }

  private matrix(columns: number): SparseMatrix {
    const { previous, column, value } = this.entries;
    const [rows, sum] = [new RowsBuilder(), new SumBuilder()];
    rows.reserve(columns, value.length);
    for (let row = 0; row < columns; row++) {
      for (let k = this.last[row] ?? -1; k >= 0; k = previous[k]) sum.addVariable(column[k], value[k]);
      sum.finishRow(rows);
    }
    return rows.finish(columns).matrix;
  }
}
