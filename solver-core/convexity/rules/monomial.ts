// When a product of powers is convex or concave.
import { NONNEGATIVE } from '../../intervals/elementary.ts';
import { ENTIRE } from '../../intervals/interval.ts';
import type { Span } from '../../model/messages/diagnostic.ts';
import {
  asCombination,
  CONCAVE,
  CONIC,
  CONVEX,
  type Curvature,
  type Factor,
  type CurvatureFault,
  type Form,
  has,
  levelOf,
  NOTHING,
  opaque,
  plain,
  POLYHEDRAL,
  type Ranges,
  SMOOTH,
  times,
  UNKNOWN,
} from '../form.ts';
import { explain, explainSize } from './explain.ts';
import { commonDenominator, snapped } from './fraction.ts';
import { asNorm } from './norm.ts';
import { type Powers, type RawFactor, withSignsSettled } from './powers.ts';

export const degreeOf = (factors: readonly Factor[]): number =>
  snapped(factors.reduce((sum, { exponent }) => sum + exponent, 0));

const positiveFirst = (a: Factor, b: Factor): number => Math.sign(b.exponent) - Math.sign(a.exponent);

function isConvexFactor({ base, restricted }: Factor, ranges: Ranges): boolean {
  return ranges.hasConvexSize(base) && (!restricted || has(base, CONVEX));
}

function isConcaveFactor({ base, restricted }: Factor, ranges: Ranges): boolean {
  return has(base, CONCAVE) && (restricted || ranges.isNonnegative(base));
}

/** The factors come with their positive exponents first. */
function curvatureOf(factors: readonly Factor[], ranges: Ranges): Curvature {
  const [first, ...rest] = factors;
  if (!rest.every((factor) => isConcaveFactor(factor, ranges))) return UNKNOWN;
  if (first.exponent < 0) return isConcaveFactor(first, ranges) ? CONVEX : UNKNOWN;
  const degree = degreeOf(factors);
  if (degree >= 1 && rest.every(({ exponent }) => exponent < 0) && isConvexFactor(first, ranges)) return CONVEX;
  return degree <= 1 && rest.every(({ exponent }) => exponent > 0) && isConcaveFactor(first, ranges)
    ? CONCAVE
    : UNKNOWN;
}

function faultOf(factors: readonly RawFactor[], ranges: Ranges, span: Span | undefined): CurvatureFault {
  const [first] = factors;
  const broken = factors.find(({ base }) => base.curvature === UNKNOWN);
  if (broken) return explain(broken.base, CONVEX, 'the expression around it', span);
  const rule = (message: string): CurvatureFault => ({ message, span });
  if (factors.filter(({ exponent }) => exponent > 0).length > 1) {
    return rule(
      'a product of varying factors is concave only if they are concave and not negative, and their exponents ' +
        'add up to at most 1, as in sqrt(x*y) with x, y >= 0.',
    );
  }
  const divisor = factors.find((factor) => factor.exponent < 0 && !isConcaveFactor(factor, ranges));
  if (divisor && has(divisor.base, CONCAVE))
    return rule(
      'the divisor may change sign. Bound its variables, as in var x >= 0, or keep it positive by a linear constraint.',
    );
  if (divisor) return rule('a quotient is convex only if its divisor is concave and positive.');
  if (factors.length > 1) {
    return rule('a quotient is convex only if the power above exceeds those below by at least 1, as in x^2 / y.');
  }
  if (first.exponent < 1) return rule('a root is concave of a concave argument, and convex only of a sum of squares.');
  if (first.signed && has(first.base, CONVEX)) {
    return rule('an odd power is convex only where its base is not negative. Bound it, or write abs(…) or max(…, 0).');
  }
  return explainSize(first.base, first.exponent === 1 ? 'abs' : 'a power', span);
}

/** The product as a monomial, if the rules give it a curvature. */
function monomial(factors: readonly Factor[], ranges: Ranges, span?: Span): Form | null {
  const [{ base, exponent, restricted }] = factors;
  const isFirstPower = factors.length === 1 && exponent === 1;
  if (isFirstPower && !restricted) {
    if (ranges.isNonnegative(base)) return base;
    if (ranges.isNonpositive(base)) return times(base, -1);
  }
  const curvature = curvatureOf(factors, ranges);
  if (curvature === UNKNOWN) return null;
  const isRational = commonDenominator(factors.map((factor) => factor.exponent)) !== null;
  const bases = factors.map((factor) => factor.base);
  const level = levelOf(bases, isFirstPower ? POLYHEDRAL : isRational ? CONIC : SMOOTH);
  return { kind: 'monomial', curvature, level, span, factors };
}

/** Reads the base of the leading factor, a sum of powers, as a power of a norm. */
function overNorm([first, ...rest]: readonly Factor[], ranges: Ranges, span: Span | undefined): Form | null {
  if (first.exponent < 0) return null;
  const leastOrder = (1 - degreeOf(rest)) / first.exponent;
  const norm = asNorm(first.base, leastOrder, (factors) => monomial(factors, ranges), span);
  if (!norm) return null;
  const exponent = snapped(first.exponent * norm.order);
  return monomial([{ base: norm, exponent, restricted: false }, ...rest], ranges, span);
}

/**
 * Reads the base of the leading factor, a sum of p-th powers with p < 1, as a power of their mean, which is concave.
 * Harmonic means and CES functions are of this kind.
 */
function overMean([first, ...rest]: readonly Factor[], ranges: Ranges, span: Span | undefined): Form | null {
  const { affine, terms, weights } = asCombination(first.base);
  const parts = terms.flatMap((term) => (term.kind === 'monomial' && term.factors.length === 1 ? term.factors : []));
  const order = parts[0]?.exponent;
  const fits = (part: Factor, k: number): boolean =>
    part.exponent === order && weights[k] > 0 && isConcaveFactor(part, ranges);
  if (!(order < 1) || parts.length < terms.length || !parts.every(fits)) return null;
  if (affine.variables.length > 0 || affine.constant < 0) return null;
  const base = opaque(CONCAVE, SMOOTH, () => NONNEGATIVE, span);
  const factors = [{ base, exponent: snapped(first.exponent * order), restricted: false }, ...rest];
  return monomial(factors.sort(positiveFirst), ranges, span);
}

export function formOfPowers(powers: Powers, ranges: Ranges, span: Span | undefined): Form {
  const { coefficient, factors: all } = withSignsSettled(powers, ranges);
  const factors = all
    .filter(({ exponent, signed }) => exponent !== 0 || signed)
    .map((factor) => {
      const isTurned =
        (factor.exponent < 1 || all.length > 1) && !factor.restricted && ranges.isNonpositive(factor.base);
      return isTurned ? { ...factor, base: times(factor.base, -1) } : factor;
    })
    .sort(positiveFirst);
  if (factors.length === 0) return plain({ ...NOTHING, constant: coefficient });
  if (factors.length === 1 && factors[0].exponent === 1 && factors[0].signed)
    return times(factors[0].base, coefficient);

  const signed = factors.filter((factor) => factor.signed);
  let form = signed.length === 0 ? monomial(factors, ranges, span) : null;
  // A sum of squares is not negative, whatever intervals make of it.
  if (signed.every((factor) => factor === factors[0]))
    form ??= overNorm(factors, ranges, span) ?? overMean(factors, ranges, span);
  form ??= opaque(
    UNKNOWN,
    SMOOTH,
    () => (signed.length > 0 ? ENTIRE : ranges.ofFactors(factors)),
    span,
    faultOf(factors, ranges, span),
  );
  return times(form, coefficient);
}
