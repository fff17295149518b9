// The test problems of Kobayashi, Kim and Kojima. Four have the minimum 0; the other values come from SLSQP.
import type { GalleryEntry } from '../entry.ts';

const topic = 'Sparse cone formulations';

const showing = (panel: string, formulation = 'auto'): GalleryEntry['setup'] => ({
  method: 'interior-point',
  options: { formulation },
  panels: [panel],
});

export const FORMULATIONS: readonly GalleryEntry[] = [
  {
    id: 'chained-singular',
    title: 'One function, three cone programs',
    topic,
    keywords: 'Kobayashi',
    lookAt:
      'From split to mixed to merged, the order falls from 10 to 9 to 7, and the sparse part from 38 nonzeros to 29 to 23.',
    setup: showing('sparsity', 'split'),
    expected: { status: 'optimal', objective: 0 },
  },
  {
    id: 'arwhead',
    title: 'arwhead: an arrow',
    topic,
    lookAt: 'One variable meets all the others. It is eliminated last, so the factor stays as sparse as the matrix.',
    setup: showing('sparsity', 'split'),
    expected: { status: 'optimal', objective: 0 },
  },
  {
    id: 'engval1',
    title: 'engval1: a band',
    topic,
    lookAt: 'Merged, one cone holds every square. The correlative pattern has a dense block; the sparse part has none.',
    setup: showing('sparsity', 'merged'),
    expected: { status: 'optimal', objective: 109.0881361 },
  },
  {
    id: 'nondquar',
    title: 'nondquar: up to 50,000 variables',
    topic,
    lookAt: 'Raise n. The program grows in proportion, and the number of iterations hardly grows at all.',
    setup: showing('formulations'),
    expected: { status: 'optimal', objective: 0 },
  },
  {
    id: 'vardim',
    title: 'vardim: one long row',
    topic,
    lookAt: 'Every variable meets every other in the sum s. The solver gives that row a slack, and stays sparse.',
    setup: showing('sparsity', 'split'),
    expected: { status: 'optimal', objective: 0 },
  },
  {
    id: 'chained-p1',
    title: 'P1: arwhead in chains',
    topic,
    lookAt: 'Sums of squares in the constraints too. Merging them leaves fewer cones and fewer variables.',
    setup: showing('formulations'),
    expected: { status: 'optimal', objective: 1032.403955 },
  },
  {
    id: 'chained-p2',
    title: 'P2: a root and quotients',
    topic,
    lookAt: 'The root becomes one large cone, and each quotient two small ones. The bound x ≥ 0 keeps it convex.',
    setup: showing('program'),
    expected: { status: 'optimal', objective: 368.0511898 },
  },
  {
    id: 'chained-p3',
    title: 'P3: engval1 in chains',
    topic,
    lookAt: 'Step through the run. In each active cone, slack and multiplier close in on the boundary together.',
    setup: showing('margins'),
    expected: { status: 'optimal', objective: 491.3704303 },
  },
  {
    id: 'chained-p4',
    title: 'P4: geometric means',
    topic,
    lookAt: 'A fourth root times a square root is concave. Each such product becomes two cones of size 3.',
    setup: showing('program'),
    expected: { status: 'optimal', objective: 340.7003847 },
  },
  {
    id: 'chained-p5',
    title: 'P5: a quartic in chains',
    topic,
    lookAt: 'The merged program is the smallest. Compare the iterations and times to see whether it is the quickest.',
    setup: showing('formulations'),
    expected: { status: 'optimal', objective: 1681.106695 },
  },
  {
    id: 'chained-p6',
    title: 'P6: powers over affine functions',
    topic,
    lookAt: 'A quotient shares no cone with another, so the formulations differ only in the constraints.',
    setup: showing('formulations'),
    expected: { status: 'optimal', objective: 1948.552097 },
  },
];
