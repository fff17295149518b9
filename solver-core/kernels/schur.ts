// The assembly of a Schur complement from its constant terms, which each cone in conic/cones lists.
import type { Int, Ints, Reals } from './types.ts';

/** Adds the entries from `first` up to `end`, each times the weight. */
export function addTerms(into: Reals, first: Int, end: Int, place: Ints, term: Reals, weight: number): void {
  for (let k = first; k < end; k++) into[place[k]] += weight * term[k];
}

/** Adds the outer products of the rows from `first` up to `end`, listed from `at` on, each times its row's weight. */
export function addOuterProducts(
  into: Reals,
  at: Int,
  place: Ints,
  term: Reals,
  first: Int,
  end: Int,
  start: Ints,
  weights: Reals,
): void {
  for (let i = first; i < end; i++) {
    const weight = weights[i];
    const length = start[i + 1] - start[i];
    for (const last = at + ((length * (length + 1)) >> 1); at < last; at++) into[place[at]] += weight * term[at];
  }
}

/**
 * Sets v = C'Jw / eta for every cone, one after another. The cones' rows are those of `start` and `value`, and `slot`
 * tells where in v each entry's variable is.
 */
export function combineConeRows(
  v: Reals,
  coneStart: Ints,
  count: Int,
  w: Reals,
  inverseEta: Reals,
  start: Ints,
  slot: Ints,
  value: Reals,
): void {
  const offset = start[coneStart[0]];
  for (let c = 0, k = offset; c < count; c++) {
    let scale = inverseEta[c];
    for (let i = coneStart[c], last = coneStart[c + 1]; i < last; i++) {
      const factor = scale * w[i];
      for (const end = start[i + 1]; k < end; k++) v[slot[k - offset]] += factor * value[k];
      scale = -inverseEta[c];
    }
  }
}

/** Adds 2vv' - C'JC / eta^2 for the cones from `first` up to `end`, whose blocks are listed from `at` on. */
export function addBlocks(
  into: Reals,
  at: Int,
  place: Ints,
  term: Reals,
  first: Int,
  end: Int,
  inverseEta: Reals,
  v: Reals,
  supportStart: Ints,
): void {
  for (let c = first; c < end; c++) {
    const weight = inverseEta[c] * inverseEta[c];
    for (let a = supportStart[c], top = a, last = supportStart[c + 1]; a < last; a++) {
      const twice = 2 * v[a];
      for (let b = top; b <= a; b++, at++) into[place[at]] += twice * v[b] + weight * term[at];
    }
  }
}

/** Adds to v the rows from `head` up to `end`, the first times `headFactor` and the others times `tailFactor` w. */
export function combineRows(
  v: Reals,
  head: Int,
  end: Int,
  headFactor: number,
  tailFactor: number,
  w: Reals,
  start: Ints,
  slot: Ints,
  offset: Int,
  value: Reals,
): void {
  for (let i = head, k = start[head]; i < end; i++) {
    const factor = i === head ? headFactor : tailFactor * w[i];
    for (const last = start[i + 1]; k < last; k++) v[slot[k - offset]] += factor * value[k];
  }
}
