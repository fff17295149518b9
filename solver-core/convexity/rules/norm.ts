// Sums of powers, read as powers of norms.
import type { Span } from '../../model/messages/diagnostic.ts';
import type { RowRange } from '../../model/expression.ts';
import {
  type AffinePart,
  asCombination,
  CONIC,
  CONVEX,
  type Factor,
  type Form,
  has,
  isPlain,
  levelOf,
  type NormForm,
  NOTHING,
  plain,
  SMOOTH,
  times,
} from '../form.ts';
import { commonDenominator, snapped } from './fraction.ts';
import { type AffineProduct, completedSquares } from './quadratic.ts';
import { CONVEXITY_TOLERANCES } from '../tolerances.ts';

export function normForm(order: number, rows: RowRange | null, entries: readonly Form[], span?: Span): NormForm {
  const level = levelOf(entries, commonDenominator([order]) ? CONIC : SMOOTH);
  return { kind: 'norm', curvature: CONVEX, level, span, order, rows, entries };
}

/** The affine parts whose squares add up to the form, if it is of that kind. */
export function affineRoots(form: Form): readonly AffinePart[] | null {
  if (form.kind === 'quadratic') return form.roots();
  if (form.kind !== 'monomial' || form.factors.length > 1) return null;
  const [{ base, exponent, restricted }] = form.factors;
  return exponent === 2 && !restricted && isPlain(base) ? [base.affine] : null;
}

const powerOf = (term: Form): number =>
  term.kind === 'quadratic' ? 2 : term.kind === 'monomial' && term.factors.length === 1 ? term.factors[0].exponent : 0;

/** A norm N, of at least the given order, with N^order = form. `monomial` makes a convex power of a term's base. */
export function asNorm(
  form: Form,
  leastOrder: number,
  monomial: (factors: readonly Factor[]) => Form | null,
  span: Span | undefined,
): NormForm | null {
  const { affine, terms, weights } = asCombination(form);
  const lowest = terms.reduce((least, term) => Math.min(least, powerOf(term)), Infinity);
  const order = lowest >= 2 && leastOrder <= 2 ? 2 : lowest;
  if (terms.length === 0 || !has(form, CONVEX) || order <= 1 || order < leastOrder - CONVEXITY_TOLERANCES.exponent)
    return null;

  const entries: Form[] = [];
  const squares: AffineProduct[] = [];
  const mustComplete = affine.variables.length > 0 || affine.constant < 0;
  for (const [k, term] of terms.entries()) {
    const roots = order === 2 ? affineRoots(term) : null;
    const scale = weights[k] ** (1 / order);
    for (const root of roots ?? []) {
      if (mustComplete) squares.push({ weight: weights[k], left: root, right: root });
      else entries.push(times(plain(root), scale));
    }
    if (roots) continue;
    const [factor] = term.kind === 'monomial' ? term.factors : [];
    const entry = factor && monomial([{ ...factor, exponent: snapped(factor.exponent / order) }]);
    if (!entry) return null;
    entries.push(times(entry, scale));
  }
  const constant = affine.constant > 0 ? [{ ...NOTHING, constant: affine.constant ** (1 / order) }] : [];
  const others = mustComplete ? completedSquares(affine, squares) : constant;
  return others && normForm(order, null, entries.concat(others.map(plain)), span);
}
