// The form of a sum. Its terms of second degree are judged together, as one quadratic form.
import { ENTIRE } from '../../intervals/interval.ts';
import type { Span } from '../../model/messages/diagnostic.ts';
import { type Expr, isAffine, type Sum } from '../../model/expression.ts';
import { SumBuilder } from '../../model/sum-builder.ts';
import {
  type AffinePart,
  combination,
  type CombinationForm,
  CONIC,
  CONVEX,
  evenPower,
  type Form,
  opaque,
  plain,
  SMOOTH,
  UNKNOWN,
} from '../form.ts';
import type { Context } from './powers.ts';
import { type AffineProduct, expand, expansionCost, rootsOf } from './quadratic.ts';

/** Longer squares stay as they are unless the rest needs them, since expanding fills a dense block. */
const MAX_EXPANDED_TERMS = 8;
const MAX_EXPANSION_WORK = 1e8;

const INDEFINITE = 'the quadratic form that this belongs to is indefinite: it curves up one way and down another.';
const TOO_LARGE = 'this quadratic form is too large to expand. Write it as a sum of squares.';

interface Product extends AffineProduct {
  readonly span: Span | undefined;
}

/** A sum under construction. */
export class FormSumBuilder {
  private readonly affine = new SumBuilder();
  private readonly terms: Form[] = [];
  private readonly weights: number[] = [];

  addAffine({ constant, variables, coefficients }: AffinePart, weight: number): this {
    this.affine.constant += weight * constant;
    if (weight !== 0) variables.forEach((variable, k) => this.affine.addVariable(variable, weight * coefficients[k]));
    return this;
  }

  add(form: Form, weight: number): this {
    if (form.kind === 'combination') {
      form.terms.forEach((term, k) => this.add(term, weight * form.weights[k]));
      return this.addAffine(form.affine, weight);
    }
    this.terms.push(form);
    this.weights.push(weight);
    return this;
  }

  finish(): CombinationForm {
    return combination(this.affine.finishSum(), this.terms, this.weights);
  }
}

export function asAffineProduct(term: Expr, weight: number): Product | null {
  const { span } = term;
  if (term.kind === 'power') {
    return term.exponent === 2 && isAffine(term.base) ? { weight, left: term.base, right: term.base, span } : null;
  }
  if (term.kind !== 'product' || !isAffine(term.left) || !isAffine(term.right)) return null;
  return { weight, left: term.left, right: term.right, span };
}

const square = ({ left, span }: Product): Form => evenPower(plain(left), 2, span);

/** Adds the products to the sum as one semidefinite form. False if they are indefinite. */
function addExpanded(products: readonly Product[], into: FormSumBuilder): boolean {
  for (const { weight, left, right } of products) {
    into.addAffine(left, weight * right.constant).addAffine({ ...right, constant: 0 }, weight * left.constant);
  }
  const matrix = expand(products);
  const { rows, start, column, value } = matrix.entries;
  if (value.length === 0) return true;
  let trace = 0;
  for (let i = 0; i < rows; i++) for (let k = start[i]; k < start[i + 1]; k++) if (column[k] === i) trace += value[k];
  if (trace < 0) for (let k = 0; k < value.length; k++) value[k] = -value[k];
  const roots = rootsOf(matrix);
  if (!roots) return false;
  into.add(
    { kind: 'quadratic', curvature: CONVEX, level: CONIC, span: products[0].span, matrix, roots },
    Math.sign(trace),
  );
  return true;
}

function quadraticPart(products: readonly Product[]): Form {
  const isSquare = ({ left, right }: Product): boolean => left === right;
  const isLong = (product: Product): boolean => isSquare(product) && product.left.variables.length > MAX_EXPANDED_TERMS;
  const culprit = products.find((product) => !isSquare(product)) ?? products.find(({ weight }) => weight < 0);
  const failure = (message: string): Form =>
    opaque(UNKNOWN, SMOOTH, () => ENTIRE, culprit?.span, { message, span: culprit?.span });

  for (const isKept of products.some(isLong) ? [isLong, () => false] : [() => false]) {
    const expanded = products.filter((product) => !isKept(product));
    if (expansionCost(expanded) > MAX_EXPANSION_WORK) return failure(TOO_LARGE);
    const part = new FormSumBuilder();
    for (const product of products.filter(isKept)) part.add(square(product), product.weight);
    const form = addExpanded(expanded, part) ? part.finish() : null;
    if (form && form.curvature !== UNKNOWN) return form;
  }
  return failure(INDEFINITE);
}

/** Whether the terms of second degree are all squares with weights of one sign, which need no expanding. */
function hasOnlySquares({ terms, weights }: Sum): boolean {
  let sign = 0;
  return terms.every((term, k) => {
    const product = asAffineProduct(term, weights[k]);
    return !product || (product.left === product.right && (sign ||= Math.sign(weights[k])) * weights[k] > 0);
  });
}

export function formOfSum(sum: Sum, context: Context): Form {
  const { terms, weights } = sum;
  if (hasOnlySquares(sum)) {
    const forms = terms.map((term) => {
      const product = asAffineProduct(term, 1);
      return product ? square(product) : context.formOf(term);
    });
    if (forms.every((form) => form.kind !== 'combination')) return combination(sum, forms, weights);
    return forms
      .reduce((total, form, k) => total.add(form, weights[k]), new FormSumBuilder().addAffine(sum, 1))
      .finish();
  }
  const total = new FormSumBuilder().addAffine(sum, 1);
  const products: Product[] = [];
  terms.forEach((term, k) => {
    const product = asAffineProduct(term, weights[k]);
    if (product) products.push(product);
    else total.add(context.formOf(term), weights[k]);
  });
  return total.add(quadraticPart(products), 1).finish();
}
