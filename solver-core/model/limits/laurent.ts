// Expansions of a formula in one argument u. At a zero of a divisor, the powers of u - centre cancel in the series.
import {
  intersect,
  interval,
  type Interval,
  isBounded,
  isDefined,
  isZero,
  magnitude,
} from '../../intervals/interval.ts';
import { above, below, ENTIRE, multiply, ONE, point, subtract, ZERO } from '../../intervals/interval.ts';
import {
  type Coefficients,
  padded,
  seriesComposition,
  seriesProduct,
  seriesQuotient,
  seriesSum,
} from '../../intervals/series-arithmetic.ts';
import type { Series } from '../../intervals/series.ts';
import type { Choice, Expr } from '../expression.ts';
import { type FunctionName, FUNCTIONS, powerFunction } from '../calculus/functions.ts';
import { decide } from '../calculus/range.ts';
import { MODEL_TOLERANCES } from '../tolerances.ts';
import { memoized } from '../traversal/shared-walk.ts';

const MAX_REPEATED_PRODUCT = 16;

/** Encloses the real number that a typed constant stands for. Integers and short binary fractions are exact. */
export const intended = (value: number): Interval =>
  Number.isInteger(value) || Math.fround(value) === value
    ? point(value)
    : interval(below(value, MODEL_TOLERANCES.constantError), above(value, MODEL_TOLERANCES.constantError));

/**
 * g(u) / (u - centre)^pole. Each row holds the Taylor coefficients of g for all u in one interval: the first row at the
 * centre, and any other in an interval that contains it.
 */
interface Laurent {
  readonly pole: number;
  readonly rows: readonly Coefficients[];
}

class Expansion {
  /** `scale` is the length in u on which terms are compared. Without one, nothing cancels. */
  constructor(
    private readonly places: readonly Interval[],
    private readonly length: number,
    private readonly scale?: number,
    /** Whether the series need only agree with the formula above the centre. Then roots and kinks there have one. */
    private readonly isOneSided = false,
  ) {}

  /** Null where the formula has a pole, or no series. */
  of(formula: Expr): readonly Coefficients[] | null {
    const visit = memoized((expr: Expr): Laurent => this.expand(expr, visit));
    const { pole, rows } = this.reduced(visit(formula));
    return pole === 0 && rows[0].length > 0 ? rows : null;
  }

  /** How many leading coefficients vanish. */
  order(row: Coefficients): number {
    const { scale } = this;
    if (scale === undefined) return 0;
    const first = row.findIndex(({ lo, hi }) => !(lo <= 0 && hi >= 0));
    if (first < 0) return row.every(isZero) ? row.length : 0;
    const isNegligible = (term: Interval, k: number): boolean =>
      magnitude(term) <= MODEL_TOLERANCES.zeroCoefficient * magnitude(row[first]) * scale ** (first - k);
    return isBounded(row[first]) && row.slice(0, first).every(isNegligible) ? first : 0;
  }

  private expand(expr: Expr, visit: (child: Expr) => Laurent): Laurent {
    if (expr.extension && this.scale === undefined) {
      return this.apply(expr.extension.function.series, visit(expr.extension.argument));
    }
    switch (expr.kind) {
      case 'index':
        return { pole: 0, rows: this.places.map((place) => padded([place, ONE], this.length)) };
      case 'sum':
        return expr.terms.reduce(
          (sum, term, k) => {
            const [{ pole, rows }, weight] = [visit(term), intended(expr.weights[k])];
            return this.sum(sum, { pole, rows: rows.map((row) => row.map((entry) => multiply(entry, weight))) });
          },
          this.constant(intended(expr.constant)),
        );
      case 'product':
        return this.product(visit(expr.left), visit(expr.right));
      case 'quotient':
        return this.quotient(visit(expr.left), visit(expr.right));
      case 'power':
        return this.power(visit(expr.base), expr.exponent);
      case 'pow': {
        const logarithm = this.apply(FUNCTIONS.log.series, visit(expr.left));
        return this.apply(FUNCTIONS.exp.series, this.product(visit(expr.right), logarithm));
      }
      case 'call': {
        if (this.isOneSided && expr.name === 'sqrt') return this.root(visit(expr.argument), 0.5);
        if (this.isOneSided && expr.name === 'abs') return this.root(this.power(visit(expr.argument), 2), 0.5);
        const call = (name: FunctionName): Laurent => this.apply(FUNCTIONS[name].series, visit(expr.argument));
        const isAtPole = expr.name === 'tan' && this.scale !== undefined && this.order(call('cos').rows[0]) > 0;
        return isAtPole ? this.quotient(call('sin'), call('cos')) : call(expr.name);
      }
      case 'norm': {
        const squares = expr.operands.map((operand) => this.power(visit(operand), 2));
        return expr.rows
          ? this.unknown()
          : this.power(
              squares.reduce((a, b) => this.sum(a, b)),
              0.5,
            );
      }
      case 'atan2': {
        const x = visit(expr.right);
        if (x.pole > 0 || !(x.rows.at(-1)![0]?.lo > 0)) return this.unknown();
        return this.apply(FUNCTIONS.atan.series, this.quotient(visit(expr.left), x));
      }
      case 'choice':
        return this.choice(expr, visit);
      default:
        return this.unknown();
    }
  }

  private choice({ test, relation, whenTrue, whenFalse }: Choice, visit: (child: Expr) => Laurent): Laurent {
    const branchAt = (value: Interval | undefined): Laurent => {
      const outcome = value ? decide(value, relation) : null;
      return outcome === null ? this.unknown() : this.reduced(visit(outcome ? whenTrue : whenFalse));
    };
    const tested = visit(test);
    if (tested.pole > 0) return this.unknown();
    const order = this.order(tested.rows[0]);
    const keepsOutcome = this.isOneSided || relation === '=' || relation === '!=';
    if (order === 0 || !keepsOutcome) return branchAt(tested.rows.at(-1)![0]);
    // An `if` that only gives the limit at the centre is its other branch throughout.
    const rest = tested.rows.at(-1)![order];
    const [beside, at] = [rest && (rest.lo > 0 || rest.hi < 0) ? branchAt(rest) : this.unknown(), branchAt(ZERO)];
    const values = [beside, at].map(({ pole, rows }) => (pole === 0 ? rows[0][0] : undefined) ?? ENTIRE);
    return values.every(isBounded) && isDefined(intersect(values[0], values[1])) ? beside : this.unknown();
  }

  private constant(value: Interval): Laurent {
    return { pole: 0, rows: this.places.map(() => padded([value], this.length)) };
  }

  private unknown(): Laurent {
    return { pole: 0, rows: this.places.map(() => Array.from({ length: this.length }, () => ENTIRE)) };
  }

  /** Where g vanishes at the centre, each coefficient of g / (u - centre) is a mean of the next one of g. */
  private reduced({ pole, rows }: Laurent, count = Math.min(pole, this.order(rows[0]))): Laurent {
    return { pole: pole - count, rows: rows.map((row) => row.slice(count)) };
  }

  /** The same function, written with a pole of higher order. */
  private raised(a: Laurent, pole: number): Laurent {
    const rows = a.rows.map((row, i) => {
      const offset = padded([i === 0 ? ZERO : subtract(this.places[i], this.places[0]), ONE], row.length);
      for (let k = a.pole; k < pole; k++) row = seriesProduct(offset, row);
      return row;
    });
    return { pole, rows };
  }

  private sum(a: Laurent, b: Laurent): Laurent {
    const pole = Math.max(a.pole, b.pole);
    const [left, right] = [this.raised(a, pole), this.raised(b, pole)];
    return { pole, rows: left.rows.map((row, i) => seriesSum(row, right.rows[i])) };
  }

  private product(a: Laurent, b: Laurent): Laurent {
    return { pole: a.pole + b.pole, rows: a.rows.map((row, i) => seriesProduct(row, b.rows[i])) };
  }

  private quotient(a: Laurent, b: Laurent): Laurent {
    const divisor = this.reduced(b, this.order(b.rows[0]));
    const dividend = this.reduced({ pole: a.pole - divisor.pole, rows: a.rows }, 0);
    const { pole, rows } = dividend.pole < 0 ? this.raised(dividend, 0) : this.reduced(dividend);
    return { pole, rows: rows.map((row, i) => seriesQuotient(row, divisor.rows[i])) };
  }

  private power(base: Laurent, exponent: number): Laurent {
    const isRepeated = Number.isInteger(exponent) && Math.abs(exponent) <= MAX_REPEATED_PRODUCT;
    if (isRepeated && this.scale !== undefined) {
      let result = base;
      for (let k = 1; k < Math.abs(exponent); k++) result = this.product(base, result);
      return exponent > 0 ? result : this.quotient(this.constant(ONE), result);
    }
    return this.isOneSided ? this.root(base, exponent) : this.plainPower(base, exponent);
  }

  /** Above the centre, (d^m g)^p = d^(m p) g^p. */
  private root(base: Laurent, exponent: number): Laurent {
    const { pole, rows } = this.reduced(base, this.order(base.rows[0]));
    if (!Number.isInteger(pole * exponent)) return this.unknown();
    const result = { ...this.plainPower({ pole: 0, rows }, exponent), pole: pole * exponent + 0 };
    return result.pole < 0 ? this.raised(result, 0) : result;
  }

  private plainPower(base: Laurent, exponent: number): Laurent {
    return this.apply(powerFunction(exponent).series, base);
  }

  private apply(series: Series, argument: Laurent): Laurent {
    const { pole, rows } = this.reduced(argument);
    if (pole > 0 || rows[0].length === 0) return this.unknown();
    return { pole, rows: rows.map((row) => seriesComposition(series(row[0], Math.max(1, row.length - 1)), row)) };
  }
}

export const orEntire = (a: Interval): Interval => (isDefined(a) ? a : ENTIRE);

/** Both enclose one value, though either may be undefined. */
export const sharper = (a: Interval, b: Interval): Interval => orEntire(intersect(orEntire(a), orEntire(b)));

/** The formula's Taylor coefficients for all u in an interval, with nothing cancelled. */
export const plainSeries = (formula: Expr, u: Interval, length: number): Coefficients =>
  new Expansion([u], length).of(formula)![0];

/** The coefficients in each place after cancelling at the first, which leaves fewer than `length`; null for a pole. */
export const cancelledSeries = (
  formula: Expr,
  places: readonly Interval[],
  length: number,
  scale: number,
  isOneSided: boolean,
): readonly Coefficients[] | null => new Expansion(places, length, scale, isOneSided).of(formula);

/** The order of the formula's zero at the centre; 0 where it has none, or one of order `length` or more. */
export function orderOfZero(formula: Expr, centre: Interval, length: number, scale: number): number {
  const expansion = new Expansion([centre], length, scale);
  const [row] = expansion.of(formula) ?? [[]];
  const order = expansion.order(row);
  return order < row.length ? order : 0;
}
