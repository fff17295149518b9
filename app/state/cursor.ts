// How the cursor moves through a run, passing over idle iterations.
import { idleFlags } from '../../workers/client/idle.ts';
import type { ShownIteration } from '../../workers/shown.ts';

const known = new WeakMap<readonly ShownIteration[], readonly number[]>();

/** The places at which the cursor halts: each iteration that changes something, and the newest. */
export function haltsOf(iterations: readonly ShownIteration[]): readonly number[] {
  const halts =
    known.get(iterations) ??
    idleFlags(iterations).flatMap((idle, place) => (idle && place < iterations.length - 1 ? [] : place));
  known.set(iterations, halts);
  return halts;
}

export function nextHalt(iterations: readonly ShownIteration[], place: number, direction: 1 | -1): number | undefined {
  const halts = haltsOf(iterations);
  return direction > 0 ? halts.find((halt) => halt > place) : halts.findLast((halt) => halt < place);
}

/** How many idle iterations lie between two, given by their numbers. */
export function idleBetween(iterations: readonly ShownIteration[], from: number, to: number): number {
  const halts = new Set(haltsOf(iterations));
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  // In a thinned history, an entry also stands for those left out before it.
  return iterations.reduce(
    (count, { number }, place) =>
      low < number && number < high && !halts.has(place) ? count + number - iterations[place - 1].number : count,
    0,
  );
}
