// The published points are those of Oskoorouchi, Ghaffari and Terlaky, Examples 1 and 2.
import type { GalleryEntry } from '../entry.ts';

const topic = 'Grids, proofs and verdicts';

export const PROOFS: readonly GalleryEntry[] = [
  {
    id: 'grid-gap',
    title: 'What a grid misses',
    topic,
    lookAt:
      'The constraint holds at five grid points and fails between them. Add points under Options: the violation shrinks, but stays.',
    model: 'tangent',
    setup: { method: 'grid', options: { points: 5 } },
    expected: { status: 'inaccurate', objective: 0.6416767337 },
  },
  {
    id: 'needle',
    title: 'A needle in the index set',
    topic,
    lookAt: 'The spike that decides the answer is narrower than a pixel. Move it anywhere: the proof finds it.',
    expected: { status: 'optimal', objective: 1.323819863 },
  },
  {
    id: 'published-point',
    title: 'A published answer that is infeasible',
    topic,
    lookAt:
      'This point was published as the optimum. Its random search missed the end t = 1, where it fails by 0.0001.',
    model: 'tangent',
    setup: { panels: ['check'], inputs: { point: '0.089073, 0.423147, 1.0450756' } },
    expected: { status: 'optimal', objective: 0.6490420933 },
  },
  {
    id: 'published-surface',
    title: 'A published surface that dips',
    topic,
    lookAt: 'Another published optimum, cheaper than the true one. It lies 0.011 below the bowl at the corner (1, 1).',
    model: 'surface',
    setup: {
      panels: ['check'],
      inputs: { point: '2.5782999, -4.106585, -4.0981235, 4.2450596, 4.5222404, 4.2370932' },
    },
    expected: { status: 'optimal', objective: 2.435643488 },
  },
  {
    id: 'late-bound',
    title: 'Bounded by one narrow place',
    topic,
    lookAt: 'On a coarse grid x can grow without end. The one index that stops it is found all the same.',
    expected: { status: 'optimal', objective: 2 },
  },
  {
    id: 'hidden-conflict',
    title: 'Infeasible, and why',
    topic,
    keywords: 'infeasible',
    lookAt: 'Three indices conflict all by themselves, as Geometry shows. Widen the slack past 0.5 to make room.',
    setup: { panels: ['constraint', 'solution'] },
    expected: { status: 'infeasible' },
  },
  {
    id: 'unbounded',
    title: 'Unbounded, with a ray',
    topic,
    lookAt:
      'The verdict needs a feasible point, and a ray that holds at every index. Raise the price above 0 to get an optimum.',
    setup: { panels: ['geometry'] },
    expected: { status: 'unbounded' },
  },
  {
    id: 'pole',
    title: 'A pole in the index set',
    topic,
    lookAt: 'No line stays above a pole, and a grid would step over it. Move the right end below 1.57.',
    expected: { status: 'error' },
  },
];
