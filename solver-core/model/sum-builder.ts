import type { RowsBuilder, SparseMatrix } from '../linalg/sparse.ts';
import type { Span } from './messages/diagnostic.ts';
import { type Expr, type Sum, USES_VARIABLES } from './expression.ts';

export const NONE: readonly never[] = [];

// Where each variable stands in the sum being merged, plus one. All zero between merges, so every builder can share it.
let positions = new Int32Array(1024);

/** Accumulates a weighted sum. It allocates nothing until `finish`, and can be used again afterwards. */
export class SumBuilder {
  constant = 0;
  private readonly variables: number[] = [];
  private readonly coefficients: number[] = [];
  private size = 0;
  private readonly terms: Expr[] = [];
  private readonly weights: number[] = [];
  private termCount = 0;

  get isAffine(): boolean {
    return this.termCount === 0;
  }

  addVariable(variable: number, coefficient: number): this {
    this.variables[this.size] = variable;
    this.coefficients[this.size++] = coefficient;
    return this;
  }

  addRow({ start, column, value }: SparseMatrix, row: number, weight = 1): this {
    for (let k = start[row]; k < start[row + 1]; k++) this.addVariable(column[k], weight * value[k]);
    return this;
  }

  add(expr: Expr, weight = 1): this {
    if (expr.kind !== 'sum') return this.addTerm(expr, weight);
    if (expr.constant !== 0) this.constant += weight * expr.constant;
    for (let k = 0; k < expr.variables.length; k++) this.addVariable(expr.variables[k], weight * expr.coefficients[k]);
    for (let k = 0; k < expr.terms.length; k++) this.addTerm(expr.terms[k], weight * expr.weights[k]);
    return this;
  }

  /** The sum so far, or its only term when that has weight one. */
  finish(span?: Span): Expr {
    const sum = this.finishSum(span);
    const isOneTerm = sum.terms.length === 1 && sum.weights[0] === 1 && sum.constant === 0 && !sum.variables.length;
    return isOneTerm ? sum.terms[0] : sum;
  }

  finishSum(span?: Span): Sum {
    const size = this.merge();
    const { constant, termCount } = this;
    const terms = termCount > 0 ? this.terms.slice(0, termCount) : NONE;
    let uses = size > 0 ? USES_VARIABLES : 0;
    for (const term of terms) uses |= term.uses;
    this.clear();
    return {
      kind: 'sum',
      uses,
      span,
      constant,
      variables: size > 0 ? this.variables.slice(0, size) : NONE,
      coefficients: size > 0 ? this.coefficients.slice(0, size) : NONE,
      terms,
      weights: termCount > 0 ? this.weights.slice(0, termCount) : NONE,
    };
  }

  /** Writes an affine sum as the next row, with no object in between. */
  finishRow(rows: RowsBuilder): void {
    const size = this.merge();
    for (let k = 0; k < size; k++) rows.push(this.variables[k], this.coefficients[k]);
    rows.endRow(this.constant);
    this.clear();
  }

  private addTerm(term: Expr, weight: number): this {
    if (weight === 0) return this;
    this.terms[this.termCount] = term;
    this.weights[this.termCount++] = weight;
    return this;
  }

  private clear(): void {
    this.constant = this.size = this.termCount = 0;
  }

  /** Adds up repeated variables and drops those that cancel. Returns how many remain. */
  private merge(): number {
    const { variables, coefficients } = this;
    let distinct = 0;
    for (let k = 0; k < this.size; k++) {
      const variable = variables[k];
      if (variable >= positions.length) {
        const larger = new Int32Array(2 * variable);
        larger.set(positions);
        positions = larger;
      }
      if (positions[variable] > 0) coefficients[positions[variable] - 1] += coefficients[k];
      else {
        variables[distinct] = variable;
        coefficients[distinct] = coefficients[k];
        positions[variable] = ++distinct;
      }
    }
    let kept = 0;
    for (let k = 0; k < distinct; k++) {
      positions[variables[k]] = 0;
      if (coefficients[k] === 0) continue;
      variables[kept] = variables[k];
      coefficients[kept++] = coefficients[k];
    }
    return kept;
  }
}
