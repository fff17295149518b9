import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { addScaled, dot, maxAbs, moved } from '../../../linalg/vector.ts';
import { type Cut, isArtificial } from '../oracle/cut.ts';

/** Far out, a centre's offset from a ray is a small share of its distance. */
const OFFSET = 1e-4;

/** The nearest vector that is orthogonal to all the normals, which are often dependent. */
function parallelTo(normals: readonly Float64Array[], way: Float64Array): Float64Array {
  const parallel = way.slice();
  if (normals.length === 0) return parallel;
  const svd = new SingularValueDecomposition(new Matrix(normals), {
    computeLeftSingularVectors: false,
    autoTranspose: true,
  });
  for (let k = 0; k < svd.rank; k++) {
    const across = Float64Array.from(svd.rightSingularVectors.getColumn(k));
    addScaled(parallel, -dot(across, way), across);
  }
  return parallel;
}

/**
 * Directions in which the centres may be running off: the way to y, that made parallel to the cuts it follows, and the
 * axes along which it has gone far, which serve where the way itself bends along a curved boundary.
 */
export function rayCandidates(cuts: readonly Cut[], start: Float64Array, y: Float64Array): Float64Array[] {
  const way = moved(y, -1, start);
  const least = -OFFSET * maxAbs(way);
  const followed = cuts.filter((cut) => !isArtificial(cut) && dot(cut.a, way) > least).map(({ a }) => a);
  const axes = [...way.keys()]
    .filter((j) => Math.abs(way[j]) > -least)
    .map((j) => new Float64Array(way.length).with(j, way[j]))
    .filter((axis) => cuts.every((cut) => isArtificial(cut) || dot(cut.a, axis) <= 0));
  return [way, parallelTo(followed, way), ...axes];
}
