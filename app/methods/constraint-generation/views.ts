import type { GenerationDetail } from '../../../solver-core/methods/constraint-generation/steps.ts';
import type { MethodView } from '../method-view.ts';

const methods = ['constraint-generation'];

export const GENERATION_VIEWS: readonly MethodView[] = [
  {
    id: 'centres',
    title: 'Centres',
    about:
      'The objective at each centre y, and that of its multipliers x, which is a bound once the artificial box is idle.',
    methods,
    leads: 'progress',
    load: () => import('./Centres.tsx'),
  },
  {
    id: 'polygon',
    title: 'Polygon',
    about:
      'The region that the cuts leave, the path of its centres, and the Dikin ellipse at which the new cuts were made.',
    methods,
    leads: 'problem',
    applies: ({ iterations }) => iterations.every(({ detail }) => (detail as GenerationDetail).plane !== null),
    load: () => import('./Polygon.tsx'),
  },
  {
    id: 'cuts',
    title: 'Cuts',
    about: 'How many cuts of each depth were added, the Newton steps back to the centre, and the barrier’s weight μ.',
    methods,
    load: () => import('./Cuts.tsx'),
  },
];
