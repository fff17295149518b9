// Runs the solver's searches again and records them. They are deterministic, so the replay is exact.
import { dequal } from 'dequal';
import {
  type CheckRequest,
  searchConstraint,
} from '../../../../solver-core/methods/branch-and-bound/feasibility-check.ts';
import type { Problem } from '../../../../solver-core/model/problem.ts';
import { searchOfOne } from '../../../../solver-core/search/index-search.ts';
import { pictureOf, type SearchPicture, type SearchView } from './picture.ts';
import { type Hooks, Recording } from './recording.ts';

/** Two panels may each be stepping through a search. */
const CACHE_SIZE = 2;
const recent = new WeakMap<Problem, { key: unknown; recording: Recording }[]>();

function recorded(problem: Problem, key: unknown, search: (hooks: Hooks) => unknown): Recording {
  const known = recent.get(problem) ?? [];
  const entry = known.find((each) => dequal(each.key, key)) ?? { key, recording: new Recording(search) };
  recent.set(problem, [entry, ...known.filter((other) => other !== entry)].slice(0, CACHE_SIZE));
  return entry.recording;
}

/** Algorithm 2.1 of Le Thi, Ouanes and Vaz, as one iteration of `branch-and-bound` ran it. */
export function innerSearch(
  problem: Problem,
  request: CheckRequest,
  constraint: number,
  view: SearchView,
): SearchPicture {
  const search = (hooks: Hooks): unknown => searchConstraint(problem, constraint, request, hooks);
  return pictureOf(problem, constraint, request.x, recorded(problem, [request, constraint], search), view);
}

/** The proof that x satisfies a constraint, or the search for its worst index if it does not. */
export function proofOf(problem: Problem, x: Float64Array, constraint: number, view: SearchView): SearchPicture {
  const search = (hooks: Hooks): unknown => searchOfOne(problem, constraint).prove(x, { target: Infinity, ...hooks });
  return pictureOf(problem, constraint, x, recorded(problem, [x, constraint], search), view);
}
