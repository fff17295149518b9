import type { Expr } from '../expression.ts';
import type { Axis, Problem } from '../problem.ts';
import { Canceller } from './cancel.ts';
import { Budget } from './removable.ts';

/** Gives the data of the semi-infinite constraints, and of the functions that are plotted, their limits. */
export function withLimits(problem: Problem): Problem {
  const cancellers = new Map<string, Canceller>();
  const budget = new Budget();
  const mend = <Owner extends { readonly axes: readonly Axis[]; readonly body: Expr }>(owner: Owner): Owner => {
    const key = owner.axes.map(({ lower, upper }) => `${lower} ${upper}`).join();
    if (!cancellers.has(key)) cancellers.set(key, new Canceller(owner.axes, budget));
    const body = cancellers.get(key)!.cancel(owner.body);
    return body === owner.body ? owner : { ...owner, body };
  };
  return { ...problem, semiInfinite: problem.semiInfinite.map(mend), functions: problem.functions.map(mend) };
}
