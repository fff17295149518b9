import type { ActiveConstraint, Step } from '../protocol/method.ts';
import type { IndexPoint } from '../model/problem.ts';

export const activeIndices = (active: readonly ActiveConstraint[]): IndexPoint[] =>
  active.flatMap(({ semiInfinite, at }) => (semiInfinite === undefined ? [] : { constraint: semiInfinite, at }));

/** The indices in force at the last iteration, and those that hold the answer in place. */
export function finalIndices(active: readonly ActiveConstraint[], last?: Pick<Step, 'kept' | 'added'>): IndexPoint[] {
  const all = [...activeIndices(active), ...(last?.kept ?? []), ...(last?.added ?? [])];
  return [...new Map(all.map((point) => [`${point.constraint} ${point.at}`, point])).values()];
}
