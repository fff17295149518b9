// Local maximization without derivatives, since a peak may be a kink or the edge of a jump.
import { type Box, width } from './box.ts';
import type { Slice } from './samples.ts';

export interface Maximizer {
  readonly at: readonly number[];
  readonly value: number;
}

interface Sample {
  readonly step: number;
  readonly value: number;
}

const GOLDEN = 0.381966;
const MAX_STEPS = 90;
const MAX_SWEEPS = 12;
/** How far inside a wall, as a share of the first step, the function is asked whether it rises. */
const PROBE = 1e-5;

/** Narrows a bracket by parabolas, or by golden sections when they stall, until its ends are level with its middle. */
function narrow(sample: (step: number) => Sample, bracket: [Sample, Sample, Sample], resolution: number): Sample {
  let [left, best, right] = bracket;
  let [lastMove, moveBefore] = [Infinity, Infinity];
  for (let count = 0; count < MAX_STEPS; count++) {
    const [leftDrop, rightDrop] = [best.value - left.value, best.value - right.value];
    const [leftGap, rightGap] = [best.step - left.step, right.step - best.step];
    if (Math.max(leftDrop, rightDrop) <= resolution || leftGap + rightGap < 1e-15) break;
    const bend = (leftDrop / leftGap + rightDrop / rightGap) / (leftGap + rightGap);
    const wide = rightGap > leftGap ? rightGap : -leftGap;
    const shortest = Math.min(Math.sqrt(resolution / bend) / 2, Math.abs(wide) / 2);
    let move = (leftDrop / leftGap / bend - leftGap) / 2;
    if (Math.abs(move) < shortest) move = Math.sign(wide) * shortest;
    else if (!(Math.abs(move) < moveBefore / 2)) move = GOLDEN * wide;
    [moveBefore, lastMove] = [lastMove, Math.abs(move)];
    const next = sample(best.step + move);
    if (next.value > best.value) [left, best, right] = move > 0 ? [best, next, right] : [left, next, best];
    else if (move > 0) right = next;
    else left = next;
  }
  return best;
}

/** The local maximum nearest to step 0, for steps in [least, most]. */
function climbLine(
  line: (step: number) => number,
  start: number,
  least: number,
  most: number,
  resolution: number,
): Sample {
  const sample = (step: number): Sample => ({ step, value: line(step) });
  let best: Sample = { step: 0, value: start };
  let left = least < 0 ? sample(Math.max(least, -1)) : best;
  let right = most > 0 ? sample(Math.min(most, 1)) : best;
  for (let stride = 2; left.value > best.value || right.value > best.value; stride *= 2) {
    if (right.value >= left.value) [left, best, right] = [best, right, sample(Math.min(most, right.step + stride))];
    else [left, best, right] = [sample(Math.max(least, left.step - stride)), left, best];
  }
  if (left.step === best.step || right.step === best.step) {
    const inside = sample(best.step + PROBE * (left.step + right.step - 2 * best.step));
    if (!(inside.value > best.value)) return best;
    best = inside;
  }
  return narrow(sample, [left, best, right], resolution);
}

/**
 * Climbs along each axis in turn, then along the line through the last two results, which follows a ridge.
 * `reach` is the first step as a share of each side; differences in value below `resolution` count as rounding.
 */
export function localSearch(slice: Slice, box: Box, start: Maximizer, reach: number, resolution: number): Maximizer {
  let { at, value } = start;
  const moved = (direction: readonly number[], step: number): number[] =>
    at.map((from, axis) => Math.min(box.upper[axis], Math.max(box.lower[axis], from + step * direction[axis])));
  const follow = (direction: readonly number[]): void => {
    let [least, most] = [-Infinity, Infinity];
    direction.forEach((rate, axis) => {
      if (rate === 0) return;
      const ends = [(box.lower[axis] - at[axis]) / rate, (box.upper[axis] - at[axis]) / rate];
      [least, most] = [Math.max(least, Math.min(...ends)), Math.min(most, Math.max(...ends))];
    });
    if (most === Infinity) return;
    const best = climbLine((step) => slice(moved(direction, step)), value, least, most, resolution);
    [at, value] = [moved(direction, best.step), best.value];
  };

  let previous: readonly number[] | undefined;
  for (let sweep = 0; sweep < MAX_SWEEPS && Number.isFinite(value); sweep++) {
    const before = value;
    for (let axis = 0; axis < at.length; axis++) follow(at.map((_, k) => (k === axis ? reach * width(box, k) : 0)));
    if (at.length === 1 || value - before <= resolution) break;
    const [from, here] = [previous, at];
    if (from) follow(here.map((to, axis) => to - from[axis]));
    previous = here;
  }
  return { at, value };
}
