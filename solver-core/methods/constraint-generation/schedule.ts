// How fast μ falls.
import { ALPHA } from './centring/recovery.ts';

/** μ⁺/μ for a relaxation of n inequalities, whose newest cuts have this greatest depth d; zero without new cuts. */
export type Schedule = (n: number, depth: number) => number;

export const SCHEDULES: Readonly<Record<string, Schedule>> = {
  'short-step': (n) => 1 - 1 / (9 * Math.sqrt(n || 1)),
  // Deep cuts say that the relaxation is still a poor picture at this μ, so then μ waits for it.
  'long-step': (_, depth) => (depth === 0 ? 0.1 : depth < ALPHA ? 0.3 : depth < 2 * ALPHA ? 0.7 : 0.99),
};

/** A cut deeper than this is out of the primal Newton procedure's reach. */
const DEEPEST = 1000;
const AFTER_RAISING = 100;

/** Raises μ after a cut that is far too deep for it, as when the proof finds what the oracle had missed. */
export const reachable = (mu: number, depth: number): number => (depth > DEEPEST ? (mu * depth) / AFTER_RAISING : mu);
