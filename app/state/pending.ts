// Counts the work that stands between a result and its pictures: questions to the worker, and drawings.
import { create } from 'zustand';

export const usePending = create(() => ({ questions: 0, drawings: 0 }));

/** Returns what ends the work. */
export function beginWork(kind: 'questions' | 'drawings' = 'questions'): () => void {
  const add = (change: number): void => usePending.setState((counts) => ({ [kind]: counts[kind] + change }));
  add(1);
  return () => add(-1);
}
