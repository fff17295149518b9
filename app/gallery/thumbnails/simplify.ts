// A curve that was sampled for the stage has far more points than a thumbnail can show.

/** In pixels: how far a dropped point may lie from the line that replaces it. */
const MAX_DEVIATION = 0.15;
const POLYLINE = /M-?[\d.]+,-?[\d.]+(?:L-?[\d.]+,-?[\d.]+){2,}/g;

type Point = readonly number[];

function distanceToSegment([x, y]: Point, from: Point, to: Point): number {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const along = Math.min(1, Math.max(0, ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(x - from[0] - along * dx, y - from[1] - along * dy);
}

/** After Douglas and Peucker, so that a spike narrower than a pixel stays. */
function simplified(points: readonly Point[]): Point[] {
  const [first, last] = [points[0], points.at(-1)!];
  const distances = points.map((point) => distanceToSegment(point, first, last));
  const farthest = distances.reduce((best, distance, k) => (distance > distances[best] ? k : best), 0);
  if (distances[farthest] <= MAX_DEVIATION) return [first, last];
  return [...simplified(points.slice(0, farthest + 1)), ...simplified(points.slice(farthest)).slice(1)];
}

export const simplifyPaths = (svg: string): string =>
  svg.replace(POLYLINE, (path) => {
    const pairs = path.slice(1).split('L');
    return `M${simplified(pairs.map((pair) => pair.split(',').map(Number))).join('L')}`;
  });
