import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { addScaled, dot, maxAbs, moved } from '../../../linalg/vector.ts';
import { type LinearCut, isArtificial } from '../oracle/cut.ts';
import { GENERATION_TOLERANCES } from '../tolerances.ts';

/** The nearest vector that is orthogonal to all the normals, which are often dependent. */
function parallelTo(normals: readonly Float64Array[], displacement: Float64Array): Float64Array {
  const parallel = displacement.slice();
  if (normals.length === 0) return parallel;
  const svd = new SingularValueDecomposition(new Matrix(normals), {
    computeLeftSingularVectors: false,
    autoTranspose: true,
  });
  for (let k = 0; k < svd.rank; k++) {
    const across = Float64Array.from(svd.rightSingularVectors.getColumn(k));
    addScaled(parallel, -dot(across, displacement), across);
  }
  return parallel;
}

/**
 * Directions in which the centres may be running off: the displacement to y, that made parallel to the cuts it follows, and the
 * axes along which it has gone far, which serve where the centres follow a curved boundary.
 */
export function rayCandidates(cuts: readonly LinearCut[], start: Float64Array, y: Float64Array): Float64Array[] {
  const displacement = moved(y, -1, start);
  const least = -GENERATION_TOLERANCES.rayOffset * maxAbs(displacement);
  const followed = cuts.filter((cut) => !isArtificial(cut) && dot(cut.a, displacement) > least).map(({ a }) => a);
  const axes = [...displacement.keys()]
    .filter((j) => Math.abs(displacement[j]) > -least)
    .map((j) => new Float64Array(displacement.length).with(j, displacement[j]))
    .filter((axis) => cuts.every((cut) => isArtificial(cut) || dot(cut.a, axis) <= 0));
  return [displacement, parallelTo(followed, displacement), ...axes];
}
