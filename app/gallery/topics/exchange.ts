// After Okuno, Hayashi and Fukushima. The values come from an exchange loop over SLSQP on a fine grid.
import type { GalleryEntry } from '../entry.ts';

const topic = 'Exchange methods';

export const EXCHANGE: readonly GalleryEntry[] = [
  {
    id: 'vector-chebyshev',
    title: 'A function and its derivatives at once',
    topic,
    keywords: 'Okuno',
    lookAt: 'A second-order cone for every t. Under Solution, each multiplier is a vector in that cone.',
    setup: { method: 'regularized-exchange', panels: ['constraint', 'solution'] },
    expected: { status: 'optimal', objective: 0.1415483327 },
  },
  {
    id: 'watson5',
    title: 'Exchange without regularization',
    topic,
    lookAt: 'A strictly convex objective needs no ε. Under Indices, an index leaves as soon as its multiplier is zero.',
    setup: { method: 'exchange' },
    expected: { status: 'optimal', objective: 4.301183781 },
  },
  {
    id: 'random-cones',
    title: 'Random cubics in one cone',
    topic,
    keywords: 'Okuno cubic',
    lookAt:
      'The paper’s experiment, with a cone of size 30. Change the seed: the ends −1 and 1 are nearly always active.',
    setup: {
      panels: ['spectral-values'],
      method: 'regularized-exchange',
      options: { placement: 'random', subsolver: 'smoothing-newton' },
    },
    expected: { status: 'optimal', objective: -63.24639932 },
  },
  {
    id: 'random-cones-2',
    title: 'Random cubics in two cones',
    topic,
    lookAt: 'Cones of sizes 10 and 20. Each has its own violation, which must fall below γ.',
    model: 'random-cones',
    setup: {
      sliders: { shape: 2 },
      panels: ['spectral-values'],
      method: 'regularized-exchange',
      options: { placement: 'random', subsolver: 'smoothing-newton' },
    },
    expected: { status: 'optimal', objective: -37.95392342 },
  },
  {
    id: 'random-cones-3',
    title: 'Random cubics in three cones',
    topic,
    lookAt: 'Three cones of size 10. Most outer iterations add no index: they only halve ε and γ.',
    model: 'random-cones',
    setup: {
      sliders: { shape: 3 },
      panels: ['exchange'],
      method: 'regularized-exchange',
      options: { placement: 'random', subsolver: 'smoothing-newton' },
    },
    expected: { status: 'optimal', objective: -27.96087441 },
  },
  {
    id: 'random-cones-6',
    title: 'Random cubics in six cones',
    topic,
    lookAt: 'Six cones of size 5. Only the ends −1 and 1 bind, but each does so in several cones.',
    model: 'random-cones',
    setup: {
      sliders: { shape: 4 },
      panels: ['indices'],
      method: 'regularized-exchange',
      options: { placement: 'random', subsolver: 'smoothing-newton' },
    },
    expected: { status: 'optimal', objective: -19.02827652 },
  },
];
