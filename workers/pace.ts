// A fixed piece of arithmetic, by which the page tells how fast a worker gets on at the moment.

/** What one piece takes on an idle laptop. It is as long as a batch of a run, so both wait for the page equally often. */
export const PACE_MS = 25;
const ROUNDS = 10_000_000;

/** Each round needs the last and the result is returned, so no compiler can shorten it. */
export function pace(): number {
  let state = 1;
  for (let round = 0; round < ROUNDS; round++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
  }
  return state;
}
