import { InputError } from '../../model/messages/diagnostic.ts';
import type { Method } from '../../protocol/method.ts';
import type { ParametricDetail } from './steps.ts';
import { recognize } from './recognize.ts';
import { parametric } from './algorithm.ts';

export const parametricMethod: Method<ParametricDetail> = {
  id: 'parametric',
  title: 'Parametric',
  summary: 'An exact answer for one cone, equalities and a box: bisection on the norm, then a closed form.',
  source: 'Hasuike, solution algorithm',
  options: [],
  pseudocode: [
    {
      id: 'start',
      text: 'Bracket S* by 0 and an M with g(M) ≥ 0, where g(S) = S − ‖x(S)‖.',
      maximizing: 'Negate the objective. Bracket S* by 0 and an M with g(M) ≥ 0, where g(S) = S − ‖x(S)‖.',
    },
    { id: 'loop', text: 'While the two ends have different active sets:' },
    {
      id: 'wolfe',
      text: 'At the midpoint S, find the x(S) that minimizes S cᵀx + c₀‖x‖²/2, by Wolfe’s method.',
      depth: 1,
    },
    { id: 'bisect', text: 'If g(S) < 0, S becomes the lower end; otherwise the upper.', depth: 1 },
    { id: 'closed-form', text: 'Write x(S) = α − Sβ, and solve S² = ‖α − Sβ‖² for S*.' },
  ],
  refusal(problem) {
    try {
      recognize(problem);
      return null;
    } catch (error) {
      if (error instanceof InputError) return error.diagnostic;
      throw error;
    }
  },
  run: parametric,
};
