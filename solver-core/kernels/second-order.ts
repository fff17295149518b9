// Second-order cones; cone c holds the rows from `start[c]` up to `start[c + 1]`. conic/cones says what the operations
// and the quantities mean.
import { addScaledAt, setScaledAt } from './contiguous.ts';
import type { Int, Ints, Reals } from './types.ts';

/** The dot product of u and v on the rows of a cone but its first. */
function tailDot(u: Reals, v: Reals, head: Int, end: Int): number {
  let sum: number = 0;
  for (let i = head + 1; i < end; i++) sum += u[i] * v[i];
  return sum;
}

/** The root of v0^2 - |v1|^2, given |v1|^2; not positive, or NaN, outside the interior. */
function hyperbolicNorm(first: number, tailSquared: number): number {
  const tail = Math.sqrt(tailSquared);
  return Math.sqrt((first - tail) * Math.abs(first + tail));
}

export function smallestSpectralValue(start: Ints, count: Int, v: Reals): number {
  let smallest: number = Infinity;
  for (let c = 0; c < count; c++) {
    smallest = Math.min(smallest, v[start[c]] - Math.sqrt(tailDot(v, v, start[c], start[c + 1])));
  }
  return smallest;
}

/** Leaves the hyperbolic norms of v in `norm`. False if v is not in the interior. */
export function measureCones(start: Ints, count: Int, norm: Reals, v: Reals): boolean {
  for (let c = 0; c < count; c++) {
    const head = start[c];
    norm[c] = hyperbolicNorm(v[head], tailDot(v, v, head, start[c + 1]));
    if (!(norm[c] > 0)) return false;
  }
  return true;
}

export function scaleCones(
  start: Ints,
  count: Int,
  w: Reals,
  inverseEta: Reals,
  lambda: Reals,
  s: Reals,
  sNorm: Reals,
  z: Reals,
  zNorm: Reals,
): void {
  for (let c = 0; c < count; c++) {
    const head = start[c];
    const end = start[c + 1];
    const overS = 1 / sNorm[c];
    const overZ = 1 / zNorm[c];
    const cosh = (s[head] * z[head] + tailDot(s, z, head, end)) * overS * overZ;
    const gamma = cosh > 1 ? Math.sqrt((1 + cosh) * 0.5) : 1;
    const lambdaNorm = Math.sqrt(sNorm[c] * zNorm[c]);
    const sWeight = gamma + z[head] * overZ;
    const zWeight = gamma + s[head] * overS;
    const lambdaScale = lambdaNorm / (sWeight + zWeight);
    const wScale = 0.5 / gamma;
    let wTail: number = 0;
    for (let i = head + 1; i < end; i++) {
      const unitS = s[i] * overS;
      const unitZ = z[i] * overZ;
      const entry = (unitS - unitZ) * wScale;
      w[i] = entry;
      wTail += entry * entry;
      lambda[i] = (sWeight * unitS + zWeight * unitZ) * lambdaScale;
    }
    w[head] = Math.sqrt(1 + wTail);
    lambda[head] = gamma * lambdaNorm;
    inverseEta[c] = lambdaNorm * overS;
  }
}

export function divideConesByW(start: Ints, count: Int, w: Reals, inverseEta: Reals, v: Reals): void {
  for (let c = 0; c < count; c++) {
    const head = start[c];
    const end = start[c + 1];
    const scale = inverseEta[c];
    const first = w[head] * v[head] - tailDot(w, v, head, end);
    const shift = (first + v[head]) / (1 + w[head]);
    v[head] = scale * first;
    for (let i = head + 1; i < end; i++) v[i] = scale * (v[i] - shift * w[i]);
  }
}

export function subtractConesOverH(
  start: Ints,
  count: Int,
  w: Reals,
  inverseEta: Reals,
  into: Reals,
  u: Reals,
  v: Reals,
): void {
  for (let c = 0; c < count; c++) {
    const head = start[c];
    const end = start[c + 1];
    const weight = inverseEta[c] * inverseEta[c];
    const along = 2 * (w[head] * v[head] - tailDot(w, v, head, end));
    into[head] = u[head] - weight * (along * w[head] - v[head]);
    for (let i = head + 1; i < end; i++) into[i] = u[i] - weight * (v[i] - along * w[i]);
  }
}

/** Mehrotra's term, but for its final division by W. */
export function correctCones(
  start: Ints,
  count: Int,
  w: Reals,
  lambda: Reals,
  sNorm: Reals,
  zNorm: Reals,
  into: Reals,
  ds: Reals,
  dz: Reals,
  weight: number,
  target: number,
): void {
  for (let c = 0; c < count; c++) {
    const head = start[c];
    const end = start[c + 1];
    // u = inverse(W) ds and v = W dz, less the factors eta, which cancel in their product.
    let u0 = w[head] * ds[head];
    let v0 = w[head] * dz[head];
    for (let i = head + 1; i < end; i++) {
      u0 -= w[i] * ds[i];
      v0 += w[i] * dz[i];
    }
    const overHead = 1 / (1 + w[head]);
    const uShift = (u0 + ds[head]) * overHead;
    const vShift = (v0 + dz[head]) * overHead;
    let product = u0 * v0;
    let lambdaDot: number = 0;
    for (let i = head + 1; i < end; i++) {
      const u = ds[i] - uShift * w[i];
      const v = dz[i] + vShift * w[i];
      const entry = -weight * (u0 * v + v0 * u);
      into[i] = entry;
      product += u * v;
      lambdaDot += lambda[i] * entry;
    }
    const first = (lambda[head] * (target - weight * product) - lambdaDot) / (sNorm[c] * zNorm[c]);
    const overLambda = 1 / lambda[head];
    into[head] = first;
    for (let i = head + 1; i < end; i++) into[i] = (into[i] - first * lambda[i]) * overLambda;
  }
}

/** Whether v + length d is in the cone. */
function isInCone(v: Reals, length: number, d: Reals, head: Int, end: Int): boolean {
  let tail: number = 0;
  for (let i = head + 1; i < end; i++) {
    const entry = v[i] + length * d[i];
    tail += entry * entry;
  }
  const first = v[head] + length * d[head];
  return first > 0 && first * first > tail;
}

/** The reciprocal of the longest step from v along d. It rotates v onto the axis, where nothing cancels. */
function inverseStep(v: Reals, norm: number, d: Reals, head: Int, end: Int): number {
  const along = (v[head] * d[head] - tailDot(v, d, head, end)) / norm;
  const shift = (along + d[head]) / (v[head] + norm);
  let across: number = 0;
  for (let i = head + 1; i < end; i++) {
    const entry = d[i] - shift * v[i];
    across += entry * entry;
  }
  return (Math.sqrt(across) - along) / norm;
}

export function longestStepInCones(start: Ints, count: Int, v: Reals, norm: Reals, d: Reals, limit: number): number {
  let length = limit;
  for (let c = 0; c < count; c++) {
    if (isInCone(v, length, d, start[c], start[c + 1])) continue;
    const rate = inverseStep(v, norm[c], d, start[c], start[c + 1]);
    if (rate * length > 1) length = 1 / rate;
  }
  return length;
}

/** B = inverse(W) B, for rows of n entries. `shift` is scratch space for one row. */
export function weighCones(B: Reals, n: Int, start: Ints, count: Int, w: Reals, inverseEta: Reals, shift: Reals): void {
  for (let c = 0; c < count; c++) {
    const head = start[c];
    const end = start[c + 1];
    const scale = inverseEta[c];
    const overHead = 1 / (1 + w[head]);
    setScaledAt(shift, 0, w[head], B, head * n, n);
    for (let i = head + 1; i < end; i++) addScaledAt(shift, 0, -w[i], B, i * n, n);
    for (let j = 0; j < n; j++) {
      const first = shift[j];
      shift[j] = (first + B[head * n + j]) * overHead;
      B[head * n + j] = scale * first;
    }
    for (let i = head + 1; i < end; i++) {
      const along = w[i];
      for (let j = 0, at = i * n; j < n; j++, at++) B[at] = scale * (B[at] - along * shift[j]);
    }
  }
}
