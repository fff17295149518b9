import type { Expr } from '../expression.ts';

/** Above this depth a walk repeats shared parts, which is cheaper than remembering the many terms of a large sum. */
const REMEMBER_FROM_DEPTH = 6;

/**
 * Makes a recursive function of expressions from its one step. Deep nodes are visited once, so that a chain of
 * definitions, each of which uses the last one twice, does not take exponential time.
 */
export function walk<T>(root: Expr, step: (expr: Expr, visit: (child: Expr) => T) => T): T {
  let seen: Map<Expr, T> | undefined;
  let depth = 0;
  const visit = (expr: Expr): T => {
    const remembers = depth >= REMEMBER_FROM_DEPTH;
    const known = remembers ? seen?.get(expr) : undefined;
    if (known !== undefined) return known;
    depth++;
    const result = step(expr, visit);
    depth--;
    if (remembers) (seen ??= new Map()).set(expr, result);
    return result;
  };
  return visit(root);
}

/** A function that computes its result once for each argument, so that shared parts stay shared. */
export function memoized<Key extends object, T>(
  compute: (key: Key) => T,
  known: WeakMap<Key, T> = new Map(),
): (key: Key) => T {
  return (key) => (known.has(key) ? known : known.set(key, compute(key))).get(key)!;
}
