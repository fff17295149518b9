// An expression as a sum of data times atoms, so that a divisor can be cancelled in each coefficient of x.
import * as build from '../build.ts';
import { constantValue, type Expr, usesVariables } from '../expression.ts';
import { axesOf, type Structures } from './structure.ts';
import { memoized } from '../traversal/shared-walk.ts';

export interface SeparatedTerm {
  /** Depends on the chosen axes alone. */
  readonly data: Expr;
  /** All the rest: 1, a variable, or an operation that does not separate. */
  readonly atom: Expr;
}

const ONE = build.constant(1);

/** Terms with distinct atoms. `axes` has a bit for each axis that counts as data. */
export function separate(root: Expr, axes: number, structures: Structures): readonly SeparatedTerm[] {
  const termsOf = memoized(split);

  function merged(terms: readonly SeparatedTerm[]): SeparatedTerm[] {
    const byAtom = new Map<number, SeparatedTerm>();
    for (const { data, atom } of terms) {
      const id = structures.idOf(atom);
      const other = byAtom.get(id);
      byAtom.set(id, { atom, data: other ? build.plus(other.data, data) : data });
    }
    return [...byAtom.values()].filter(({ data }) => constantValue(data) !== 0);
  }

  function split(expr: Expr): readonly SeparatedTerm[] {
    if (!usesVariables(expr) && (axesOf(expr) & ~axes) === 0) return [{ data: expr, atom: ONE }];
    const whole = [{ data: ONE, atom: expr }];
    if (expr.kind === 'sum') {
      return merged([
        { data: build.constant(expr.constant), atom: ONE },
        ...expr.variables.map((j, k) => ({ data: build.constant(expr.coefficients[k]), atom: build.variable(j) })),
        ...expr.terms.flatMap((term, k) =>
          termsOf(term).map(({ data, atom }) => ({ data: build.scaled(data, expr.weights[k]), atom })),
        ),
      ]);
    }
    if ((expr.kind !== 'product' && expr.kind !== 'quotient') || expr.extension || (axesOf(expr) & axes) === 0)
      return whole;
    const combine = (a: Expr, b: Expr): Expr => build[expr.kind](a, b, expr.span);
    const [left, right] = [termsOf(expr.left), termsOf(expr.right)];
    const isKeptWhole = right.length !== 1 && (expr.kind === 'quotient' || left.length !== 1);
    return merged(
      left.flatMap((a) =>
        (isKeptWhole ? [{ data: ONE, atom: expr.right }] : right).map((b) => ({
          data: combine(a.data, b.data),
          atom: combine(a.atom, b.atom),
        })),
      ),
    );
  }

  return termsOf(root);
}

/** Whether a factor that is not negative can be moved into the operands. */
export const isHomogeneous = (atom: Expr): boolean =>
  atom.kind === 'max' ||
  atom.kind === 'min' ||
  (atom.kind === 'norm' && !atom.rows) ||
  (atom.kind === 'call' && atom.name === 'abs');
