// exp(900*t)/(1 + exp(900*t)) and log(cosh(900*t)) are modest, but their parts overflow. Where those are large, each
// part is written as a mantissa times an exponential, and the exponents are combined first.
import { magnitude } from '../../intervals/interval.ts';
import * as build from '../build.ts';
import { type Expr, logArgument } from '../expression.ts';
import { FUNCTIONS } from '../calculus/functions.ts';
import { type Domain, rangeOf } from '../calculus/range.ts';
import { walk } from '../traversal/shared-walk.ts';

const MAX_EXPONENT = 700;
/** Up to this exponent the formula is kept, and even its powers are finite. */
const MODEST_EXPONENT = 50;

export function mayOverflow(expr: Expr, domain: Domain): boolean {
  if (expr.kind !== 'call' || !['exp', 'sinh', 'cosh'].includes(expr.name)) return false;
  const range = rangeOf(expr.argument, domain);
  return magnitude(range) < Infinity && (expr.name === 'exp' ? range.hi : magnitude(range)) > MAX_EXPONENT;
}

/** mantissa * exp(exponent). */
interface Scaled {
  readonly mantissa: Expr;
  readonly exponent: Expr;
}

const ZERO = build.constant(0);

function sumOf(terms: readonly Scaled[]): Scaled {
  const exponents = [...new Set(terms.map(({ exponent }) => exponent))];
  const belowLargest = (own: Expr): Expr =>
    build.extremum(
      'min',
      exponents.map((other) => (other === own ? ZERO : build.minus(own, other))),
    );
  return {
    mantissa: terms
      .map(({ mantissa, exponent }) => build.product(mantissa, build.call('exp', belowLargest(exponent))))
      .reduce(build.plus),
    exponent: exponents.length === 1 ? exponents[0] : build.extremum('max', exponents),
  };
}

/** Adds to `large` the exponent of each function that may overflow. */
function scaledForm(root: Expr, domain: Domain, large: Expr[]): Scaled {
  return walk<Scaled>(root, (expr, visit) => {
    const plain = { mantissa: expr, exponent: ZERO };
    if (expr.kind === 'call' && mayOverflow(expr, domain)) {
      const { name, argument } = expr;
      large.push(name === 'exp' ? argument : build.call('abs', argument));
      if (name === 'exp') return { mantissa: build.constant(1), exponent: argument };
      return sumOf([
        { mantissa: build.constant(0.5), exponent: argument },
        { mantissa: build.constant(name === 'cosh' ? 0.5 : -0.5), exponent: build.scaled(argument, -1) },
      ]);
    }
    if (expr.kind === 'sum') {
      const terms = expr.terms
        .map(visit)
        .map((term, k) => ({ ...term, mantissa: build.scaled(term.mantissa, expr.weights[k]) }));
      if (terms.every(({ exponent }) => exponent === ZERO)) return plain;
      return sumOf(
        expr.constant === 0 ? terms : [...terms, { mantissa: build.constant(expr.constant), exponent: ZERO }],
      );
    }
    if (expr.kind === 'power') {
      const { mantissa, exponent } = visit(expr.base);
      if (exponent === ZERO) return plain;
      return {
        mantissa: build.power(mantissa, expr.exponent, expr.span),
        exponent: build.scaled(exponent, expr.exponent),
      };
    }
    if (expr.kind !== 'product' && expr.kind !== 'quotient') return plain;
    const [a, b] = [visit(expr.left), visit(expr.right)];
    if (a.exponent === ZERO && b.exponent === ZERO) return plain;
    const exponent = (expr.kind === 'product' ? build.plus : build.minus)(a.exponent, b.exponent);
    return { mantissa: build[expr.kind](a.mantissa, b.mantissa, expr.span), exponent };
  });
}

/** For a quotient or a logarithm of data. Null unless what is divided, or the argument, may overflow. */
export function withoutOverflow(expr: Expr, domain: Domain): Expr | null {
  const operand = expr.kind === 'quotient' ? expr.left : logArgument(expr);
  if (!operand || scaledForm(operand, domain, []).exponent === ZERO) return null;
  const large: Expr[] = [];
  const { mantissa, exponent } = scaledForm(expr.kind === 'call' ? operand : expr, domain, large);
  const scaled =
    expr.kind === 'call'
      ? build.plus(
          build.call(expr.name, mantissa, expr.span),
          build.scaled(exponent, FUNCTIONS[expr.name].value(Math.E)),
        )
      : build.product(mantissa, build.call('exp', exponent, expr.span));
  const excess = build.minus(build.extremum('max', large), build.constant(MODEST_EXPONENT));
  return build.choice(excess, '>', scaled, expr, expr.span);
}
