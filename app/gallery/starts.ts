// The options that an example sets when a method is chosen. The methods' defaults often begin at the answer, or so near
// it that there is nothing to watch; these begin where the constraint is plainly violated.
import type { Options } from '../../solver-core/protocol/method.ts';
import type { Starts } from '../state/store.ts';
import type { GalleryEntry } from './entry.ts';

/** With a small γ the first violation is taken up at once, and the worst index is the one that the eye picks too. */
const exchange = (indices: number): Options => ({
  'initial-indices': indices,
  search: 'most-violated',
  gamma: 1e-3,
  'gamma-factor': 0.1,
});

/** Few indices for both exchange methods, and few points along each axis for the grid. */
const coarse = (indices: number, points = indices): Starts => ({
  exchange: exchange(indices),
  'regularized-exchange': { ...exchange(indices), epsilon: 0.01, 'epsilon-factor': 0.1 },
  grid: { points },
});

/** By model, at the values in its text. The other models and methods start far from the answer as they are. */
export const STARTS: Readonly<Partial<Record<string, Starts>>> = {
  tangent: coarse(5),
  disc: coarse(5),
  envelope: coarse(3),
  'sine-fit': coarse(3),
  surface: { exchange: exchange(16), grid: { points: 3 } },
  needle: coarse(3),
  'hidden-conflict': coarse(3),
  'root-fit': { exchange: exchange(5), grid: { points: 8 } },
  'two-point-fit': coarse(3),
  'robust-plan': coarse(3),
  pollution: coarse(9, 3),
  mast: coarse(3),
  'vector-chebyshev': { exchange: exchange(5), grid: { points: 5 } },
  watson5: coarse(3),
  fang1: coarse(2),
  fang2: coarse(2),
  'convex-exp': coarse(3),
};

/** An example's own options come first, so choosing its method again brings them back. */
export function startsOf({ id, model = id, setup = {} }: GalleryEntry): Starts {
  const { method = 'auto', options, sliders } = setup;
  // A start that suits the model may have too few indices for a larger version of it.
  return { ...(!sliders && STARTS[model]), ...(options && { [method]: options }) };
}
