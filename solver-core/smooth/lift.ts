// Kinks become variables with smooth constraints: abs(e), where smaller is better, becomes w with -w <= e <= w.
import type { Forms } from '../convexity/curvature.ts';
import { CONVEX, has } from '../convexity/form.ts';
import { signOf } from '../intervals/interval.ts';
import * as build from '../model/build.ts';
import { children, type Expr, isAffine, type Sum, usesVariables } from '../model/expression.ts';
import { shapeOn } from '../model/calculus/functions.ts';
import { walk } from '../model/traversal/shared-walk.ts';
import { SumBuilder } from '../model/sum-builder.ts';
import type { SmoothRow } from './program.ts';
import { squaresOf, sumOf } from './sums.ts';

/** An argument with more variables would fill a dense block of the Hessian, so it gets a variable of its own. */
const MAX_ARGUMENT_VARIABLES = 60;

function isLong(expr: Expr): expr is Sum {
  if (expr.kind !== 'sum' || expr.variables.length + expr.terms.length <= MAX_ARGUMENT_VARIABLES) return false;
  const seen = new Set<number>();
  return walk<boolean>(expr, (part, visit) => {
    if (part.kind === 'sum') for (const variable of part.variables) seen.add(variable);
    return seen.size > MAX_ARGUMENT_VARIABLES || children(part).some(visit);
  });
}

/** 1 where a smaller value is always at least as good, -1 where a larger is, 0 where that is not known. */
type Direction = number;

/** A new variable, which lies on the given side of what it stands for, or equals it. */
export interface Lifted {
  readonly original: Expr;
  readonly side: Direction;
  readonly lower: number;
  readonly upper: number;
}

export class KinkLifter {
  readonly variables: Lifted[] = [];
  readonly rows: SmoothRow[] = [];
  /** False once a convex function may have been cut into parts that are not. */
  keepsConvexity = true;
  private readonly known = [-1, 0, 1].map(() => new Map<Expr, Expr>());
  /** How many functions stand around the expression being lifted. */
  private depth = 0;

  constructor(
    private readonly forms: Forms,
    private readonly firstVariable: number,
  ) {}

  lift(expr: Expr, direction: Direction): Expr {
    const needsVariable = this.depth > 0 && isLong(expr);
    if (isAffine(expr) && !needsVariable) return expr;
    const known = this.known[isAffine(expr) ? 1 : direction + 1];
    let lifted = known.get(expr);
    if (lifted) return lifted;
    const nesting = expr.kind === 'sum' ? 0 : 1;
    this.depth += nesting;
    lifted = needsVariable
      ? this.splitOff(expr, direction)
      : (this.withoutKink(expr, direction) ?? this.logOfLongSum(expr, direction) ?? this.rebuilt(expr, direction));
    this.depth -= nesting;
    known.set(expr, lifted);
    return lifted;
  }

  /** A variable w with side * (piece - w) <= 0 for each piece, or piece = w. */
  private auxiliary(original: Expr, side: Direction, pieces: (w: Expr) => readonly Expr[], least = -Infinity): Expr {
    // The functions around it are known to be monotone only on its range.
    const { lo, hi } = this.depth > 1 && side !== 0 ? this.forms.rangeOf(original) : { lo: NaN, hi: NaN };
    const [lower, upper] = [side < 0 && lo < hi ? lo : least, side > 0 && lo < hi ? hi : Infinity];
    const w = build.variable(this.firstVariable + this.variables.push({ original, side, lower, upper }) - 1);
    for (const piece of pieces(w)) {
      this.rows.push({ body: build.minus(piece, w), lower: side > 0 ? -Infinity : 0, upper: side < 0 ? Infinity : 0 });
    }
    return w;
  }

  private splitOff(sum: Expr, direction: Direction): Expr {
    if (isAffine(sum)) return this.auxiliary(sum, 0, () => [sum]);
    this.keepsConvexity = false;
    return this.auxiliary(sum, 0, () => [this.rebuilt(sum, direction)]);
  }

  /** log(sum of e) <= w is the sum of the e exp(-w) <= 1, which stays convex where the e are exponentials. */
  private logOfLongSum(expr: Expr, direction: Direction): Expr | null {
    if (direction <= 0 || expr.kind !== 'call' || expr.name !== 'log' || !isLong(expr.argument)) return null;
    const { constant, variables, terms, weights } = expr.argument;
    const exponents = terms.flatMap((term) => (term.kind === 'call' && term.name === 'exp' ? [term.argument] : []));
    if (exponents.length < terms.length + variables.length || constant < 0 || weights.some((weight) => weight < 0)) {
      return null;
    }
    return this.auxiliary(expr, 1, (w) => {
      const scaledExp = (exponent: Expr): Expr => build.call('exp', build.minus(this.lift(exponent, 1), w));
      const sum = new SumBuilder()
        .add(w)
        .add(build.constant(-1))
        .add(scaledExp(build.constant(0)), constant);
      return [exponents.reduce((all, exponent, k) => all.add(scaledExp(exponent), weights[k]), sum).finish()];
    });
  }

  private withoutKink(expr: Expr, direction: Direction): Expr | null {
    const liftAll = (parts: readonly Expr[]): Expr[] => parts.map((part) => this.lift(part, direction));
    if (expr.kind === (direction > 0 ? 'max' : 'min') && direction !== 0) {
      return this.auxiliary(expr, direction, () => liftAll(children(expr)));
    }
    if (expr.kind === 'call' && expr.name === 'abs') {
      const sign = this.signOf(expr.argument);
      if (sign !== 0) return this.lift(build.scaled(expr.argument, sign), direction);
      return direction > 0
        ? this.auxiliary(expr, 1, () => liftAll([expr.argument, build.scaled(expr.argument, -1)]), 0)
        : null;
    }
    const isRoot = (expr.kind === 'call' && expr.name === 'sqrt') || (expr.kind === 'power' && expr.exponent === 0.5);
    if (direction <= 0 || !(expr.kind === 'norm' || (isRoot && has(this.forms.formOf(expr), CONVEX)))) return null;
    // |e| <= w is the sum of the e^2 / w <= w, which is smooth for w > 0, and as sparse as the entries.
    const squares = expr.kind === 'norm' ? squaresOf(expr) : children(expr);
    const over = (w: Expr): Expr => sumOf(liftAll(squares).map((square) => build.quotient(square, w)));
    return this.auxiliary(expr, 1, (w) => [over(w)], 0);
  }

  private signOf(expr: Expr): number {
    return signOf(this.forms.rangeOf(expr));
  }

  private rebuilt(expr: Expr, direction: Direction): Expr {
    // The slope's sign costs a range, so it is not computed for an affine part.
    const part = (child: Expr, slope: () => number): Expr =>
      this.lift(child, direction === 0 || isAffine(child) ? 0 : direction * slope());
    switch (expr.kind) {
      case 'sum': {
        const sum = new SumBuilder().add({ ...expr, terms: [] });
        const terms = expr.terms.map((term, k) => part(term, () => Math.sign(expr.weights[k])));
        terms.forEach((term, k) => sum.add(term, expr.weights[k]));
        return sum.finish(expr.span);
      }
      case 'power': {
        const { base, exponent } = expr;
        const sign = (): number => {
          if (exponent % 2 === 0) return this.signOf(base);
          return exponent === Math.ceil(exponent) && exponent < 0 ? Math.abs(this.signOf(base)) : 1;
        };
        const lifted = part(base, () => Math.sign(exponent) * sign());
        return build.power(lifted, exponent, expr.span);
      }
      case 'call': {
        const slope = (): number => {
          const { increasing, decreasing } = shapeOn(expr.name, this.forms.rangeOf(expr.argument));
          return increasing ? 1 : decreasing ? -1 : 0;
        };
        return build.call(expr.name, part(expr.argument, slope), expr.span);
      }
      case 'product':
        return build.product(
          part(expr.left, () => this.signOf(expr.right)),
          part(expr.right, () => this.signOf(expr.left)),
          expr.span,
        );
      case 'quotient': {
        const bySign = (): number => -this.signOf(expr.left) * Math.abs(this.signOf(expr.right));
        const numerator = part(expr.left, () => this.signOf(expr.right));
        return build.quotient(numerator, part(expr.right, bySign), expr.span);
      }
      case 'pow': {
        const byExponent = (): number => (usesVariables(expr.left) ? 0 : this.signOf(build.call('log', expr.left)));
        return build.pow(this.lift(expr.left, 0), part(expr.right, byExponent), expr.span);
      }
      case 'atan2':
        return build.atan2(this.lift(expr.left, 0), this.lift(expr.right, 0), expr.span);
      case 'max':
      case 'min': {
        const operands = expr.operands.map((operand) => this.lift(operand, direction));
        return build.extremum(expr.kind, operands, expr.span);
      }
      case 'norm':
        return build.call('sqrt', sumOf(squaresOf(expr).map((square) => this.lift(square, direction))));
      case 'choice': {
        const [test, whenTrue, whenFalse] = children(expr).map((child) => this.lift(child, 0));
        return build.choice(test, expr.relation, whenTrue, whenFalse, expr.span);
      }
      case 'index':
        return expr;
    }
  }
}
