// A cone with many more rows than variables. One pass gives the Gram matrix of its rows, and after that neither its
// value nor its gradient reads them again, unless the Gram matrix would lose digits.
import { gramOf, isTall } from '../../../linalg/dense/tall-norm.ts';
import { LINALG_TOLERANCES } from '../../../linalg/tolerances.ts';
import { asSum } from '../../../model/build.ts';
import type { Expr, RowRange, Sum } from '../../../model/expression.ts';

export interface ConeParts {
  /** The body is `affine + weight * |rows|`. */
  readonly affine: Sum;
  readonly weight: number;
  readonly rows: RowRange;
}

/** The parts of a body that is one tall and fairly dense cone. */
export function tallParts(body: Expr, variables: number): ConeParts | null {
  const affine = asSum(body);
  const [term] = affine.terms;
  if (affine.terms.length !== 1 || term.kind !== 'norm' || !term.rows || term.operands.length > 0) return null;
  return isTall(term.rows, variables, 'gram') ? { affine, weight: affine.weights[0], rows: term.rows } : null;
}

export class TallCone {
  private readonly order: number;
  private gram: number[];
  /** The point that `gram` is expanded about; null for the origin. */
  private about: Float64Array | null = null;

  constructor(
    private readonly parts: ConeParts,
    private readonly variables: number,
  ) {
    this.order = variables + 1;
    this.gram = gramOf(parts.rows, variables);
  }

  value(x: Float64Array): number {
    const { constant, variables, coefficients } = this.parts.affine;
    let value = constant + this.parts.weight * this.norm(x);
    for (let k = 0; k < variables.length; k++) value += coefficients[k] * x[variables[k]];
    return value;
  }

  /** Adds a subgradient to `into`, and returns the value. */
  addGradient(x: Float64Array, into: Float64Array): number {
    const { affine, weight } = this.parts;
    const norm = this.norm(x);
    const { gram, order, about, variables } = this;
    affine.variables.forEach((variable, k) => (into[variable] += affine.coefficients[k]));
    for (let i = 0; i < variables && norm > 0; i++) {
      let slope = gram[variables * order + i];
      for (let j = 0; j < variables; j++) {
        slope += gram[Math.max(i, j) * order + Math.min(i, j)] * (about ? x[j] - about[j] : x[j]);
      }
      into[i] += (weight * slope) / norm;
    }
    return this.value(x);
  }

  norm(x: Float64Array): number {
    const { gram, order, about, variables } = this;
    const last = variables * order;
    let square = gram[last + variables];
    let terms = square;
    for (let i = 0; i < variables; i++) {
      const step = about ? x[i] - about[i] : x[i];
      let cross = gram[last + i];
      for (let j = 0; j < i; j++) cross += gram[i * order + j] * (about ? x[j] - about[j] : x[j]);
      const own = gram[i * order + i] * step * step;
      square += own + 2 * cross * step;
      terms += own;
    }
    if (square >= LINALG_TOLERANCES.gramCancellation * terms) return Math.sqrt(square);
    this.about = x;
    this.gram = gramOf(this.parts.rows, variables, x);
    return Math.sqrt(this.gram[last + variables]);
  }
}
