// Curvature from the sign of the second derivative, for expressions that vary along one direction only.
import { add, type Interval, interval, point, scale, ZERO } from '../../intervals/interval.ts';
import { variable } from '../../model/build.ts';
import { children, type Expr } from '../../model/expression.ts';
import { type ElementaryFunction, FUNCTIONS, powerFunction } from '../../model/calculus/functions.ts';
import { walk } from '../../model/traversal/shared-walk.ts';
import { AFFINE, CONCAVE, CONVEX, type Curvature, UNKNOWN } from '../form.ts';
import type { Context } from './powers.ts';
import { type Jet, jetComposition, jetProduct } from '../../intervals/series-arithmetic.ts';

/** How many intervals are looked at before giving up. */
const MAX_INTERVALS = 100;
const SEVERAL = -2;
const NO_VARIABLE = -1;

/** The only variable of the expression; negative if there is none, or more than one. */
export function onlyVariable(root: Expr): number {
  const join = (a: number, b: number): number => (a === NO_VARIABLE || a === b ? b : b === NO_VARIABLE ? a : SEVERAL);
  return walk<number>(root, (expr, visit) => {
    if (expr.kind === 'norm' && expr.rows) return SEVERAL;
    const own = expr.kind === 'sum' ? expr.variables.reduce(join, NO_VARIABLE) : NO_VARIABLE;
    return children(expr).reduce((found, child) => (found === SEVERAL ? found : join(found, visit(child))), own);
  });
}

function composed(f: ElementaryFunction, inner: Jet | null, isSingularAtZero: boolean): Jet | null {
  if (!inner || f.singularity === 'jumps') return null;
  const [{ lo, hi }, { domain }] = [inner[0], f];
  if (!(lo > domain.lo || domain.lo === -Infinity) || !(hi < domain.hi || domain.hi === Infinity)) return null;
  return isSingularAtZero && lo <= 0 && hi >= 0 ? null : jetComposition(f.series(inner[0], 2), inner);
}

const multiplied = (a: Jet | null, b: Jet | null): Jet | null => a && b && jetProduct(a, b);

/** Null where the expression may not be smooth. */
function jetOf(root: Expr, x: Interval, context: Context): Jet | null {
  return walk<Jet | null>(root, (expr, jet) => {
    switch (expr.kind) {
      case 'sum': {
        const slope = expr.coefficients[0] ?? 0;
        const affine: Jet = [add(point(expr.constant), scale(x, slope)), point(slope), ZERO];
        return expr.terms.reduce<Jet | null>((sum, term, k) => {
          const part = jet(term);
          const at = (order: number): Interval => add(sum![order], scale(part![order], expr.weights[k]));
          return sum && part && [at(0), at(1), at(2)];
        }, affine);
      }
      case 'index':
        return [context.rangeOf(expr), ZERO, ZERO];
      case 'product':
        return multiplied(jet(expr.left), jet(expr.right));
      case 'quotient':
        return multiplied(jet(expr.left), composed(powerFunction(-1), jet(expr.right), true));
      case 'power':
        return composed(powerFunction(expr.exponent), jet(expr.base), expr.exponent < 0);
      case 'call':
        return composed(FUNCTIONS[expr.name], jet(expr.argument), FUNCTIONS[expr.name].singularity === 'kink');
      default:
        return null;
    }
  });
}

function middleOf({ lo, hi }: Interval): number {
  if (hi - lo < Infinity) return lo / 2 + hi / 2;
  return lo > -Infinity ? lo + 1 + Math.abs(lo) : hi < Infinity ? hi - 1 - Math.abs(hi) : 0;
}

export function curvatureBySecondDerivative(expr: Expr, context: Context): Curvature {
  const only = onlyVariable(expr);
  if (only < 0) return UNKNOWN;
  const open = [context.rangeOf(variable(only))];
  let curvature = AFFINE;
  for (const box of open) {
    const second = jetOf(expr, box, context)?.[2];
    const shown = second ? (second.lo >= 0 ? CONVEX : 0) | (second.hi <= 0 ? CONCAVE : 0) : UNKNOWN;
    if (shown !== UNKNOWN) curvature &= shown;
    else open.push(interval(box.lo, middleOf(box)), interval(middleOf(box), box.hi));
    if (curvature === UNKNOWN || open.length > MAX_INTERVALS) return UNKNOWN;
  }
  return curvature;
}
