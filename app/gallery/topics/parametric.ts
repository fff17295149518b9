// After Hasuike. The small case has the solution (1, 2, 2); the portfolio's value comes from SLSQP.
import type { GalleryEntry } from '../entry.ts';

const topic = 'One cone, solved exactly';
const method = 'parametric';

export const PARAMETRIC: readonly GalleryEntry[] = [
  {
    id: 'small-cone',
    title: 'A cone to solve on paper',
    topic,
    keywords: 'Hasuike',
    lookAt: 'Bisection stops once both ends have z alone on a bound. Then S² = 8.5 + S²/18 gives S = 3 exactly.',
    setup: { method },
    expected: { status: 'optimal', objective: 13, within: 1e-12 },
  },
  {
    id: 'safety-first',
    title: 'A safety-first portfolio',
    topic,
    keywords: 'Hasuike finance',
    lookAt: 'S* is the portfolio’s risk, and each path is one asset’s part in it. Raise z, and cash comes in.',
    setup: { method, panels: ['paths', 'drawing'] },
    expected: { status: 'optimal', objective: 1.941135922 },
  },
];
