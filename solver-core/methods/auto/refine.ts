// Where the next relaxation of `auto` needs indices.
import type { IndexPoint } from '../../model/problem.ts';
import { type Box, distance, wholeBox, width } from '../../search/box.ts';
import type { Peak } from '../../search/index-search.ts';
import type { Slice } from '../../search/samples.ts';

import type { WeightedIndex } from '../../verify/evidence.ts';
import type { Workspace } from '../../sip/workspace.ts';

/** New indices stand this share of the old ones' spread from their centre. */
const ZOOM = 1 / 8;
/** As shares of a side: the step that measures curvature, and the farthest that a neighbour stands on its account. */
const PROBE = 1e-3;
const FARTHEST = 0.01;

const moved = (box: Box, at: readonly number[], axis: number, offset: number): number[] =>
  at.with(axis, Math.min(box.upper[axis], Math.max(box.lower[axis], at[axis] + offset)));

/** Between two indices this far apart along the axis, the constraint rises by well under `allowance`. */
function safeSpacing(slice: Slice, box: Box, at: readonly number[], axis: number, allowance: number): number {
  const probe = PROBE * width(box, axis);
  const middle = Math.min(box.upper[axis] - probe, Math.max(box.lower[axis] + probe, at[axis]));
  const [before, here, after] = [-probe, 0, probe].map((offset) =>
    slice(moved(box, at.with(axis, middle), axis, offset)),
  );
  const spacing = probe * Math.sqrt(allowance / (2 * here - before - after));
  return spacing < FARTHEST * width(box, axis) ? spacing : 0;
}

/**
 * A relaxation stands in for one active index by several around it, and their mean, weighted by the multipliers, is
 * far nearer to the true index than any of them or the peak between them. So the next indices surround that mean.
 */
function surround(cluster: readonly WeightedIndex[], box: Box, slice: Slice, allowance: number): number[][] {
  const total = cluster.reduce((sum, { multiplier }) => sum + multiplier[0], 0);
  const average = (of: (at: readonly number[]) => number): number =>
    cluster.reduce((sum, { point, multiplier }) => sum + (multiplier[0] / total) * of(point.at), 0);
  const first = cluster[0].point.at;
  const mean = first.reduce(
    (at, from, axis) =>
      moved(
        box,
        at,
        axis,
        average((t) => t[axis] - from),
      ),
    [...first],
  );
  const around = mean.flatMap((middle, axis) => {
    const spread = Math.sqrt(average((at) => (at[axis] - middle) ** 2));
    const step = Math.max(ZOOM * spread, safeSpacing(slice, box, mean, axis, allowance));
    return step < 1e-9 * width(box, axis) ? [] : [-step, step].map((offset) => moved(box, mean, axis, offset));
  });
  return [mean, ...around];
}

/** Each index goes to the nearest peak of its constraint. */
function clustersOf(
  bearing: readonly WeightedIndex[],
  peaks: readonly Peak[],
  boxes: Box[],
): Map<Peak, WeightedIndex[]> {
  const clusters = new Map<Peak, WeightedIndex[]>(peaks.map((peak) => [peak, []]));
  for (const index of bearing) {
    const { constraint, at } = index.point;
    let [nearest, least] = [peaks[0], Infinity];
    for (const peak of peaks) {
      const apart = peak.constraint === constraint ? distance(peak.at, at, boxes[constraint]) : Infinity;
      if (apart < least) [nearest, least] = [peak, apart];
    }
    if (least < Infinity) clusters.get(nearest)!.push(index);
  }
  return clusters;
}

export interface Landscape {
  readonly x: Float64Array;
  readonly peaks: readonly Peak[];
  /** The indices that have multipliers. */
  readonly bearing: readonly WeightedIndex[];
  /** For each constraint: the margin that x kept at the indices, and the one that the last relaxation will keep. */
  readonly margins: readonly number[];
  readonly lastMargins: readonly number[];
}

/** The peaks that rise into the margin, and new indices around the active ones that are nearest to each. */
export function nextIndices({ problem, search }: Workspace, landscape: Landscape): IndexPoint[] {
  const { x, peaks, bearing, margins, lastMargins } = landscape;
  const boxes = problem.semiInfinite.map(({ axes }) => wholeBox(axes));
  const slices: Slice[] = [];
  return [...clustersOf(bearing, peaks, boxes)].flatMap(([peak, cluster]) => {
    const { constraint, violation } = peak;
    if (violation <= -0.9 * margins[constraint]) return [];
    if (cluster.length === 0) return [peak];
    slices[constraint] ??= search.slice(constraint, x);
    const around = surround(cluster, boxes[constraint], slices[constraint], lastMargins[constraint]);
    return [peak, ...around.map((at) => ({ constraint, at }))];
  });
}
