import type { Method, PseudocodeLine } from '../../protocol/method.ts';
import { refuseFinite } from '../../sip/indices.ts';
import { explicitExchange } from './algorithm.ts';
import { EPSILON_OPTIONS, EXCHANGE_OPTIONS } from './options.ts';
import type { ExchangeDetail } from './steps.ts';

const pseudocode = (outer: Omit<PseudocodeLine, 'id'>, solve: string, stop: string): PseudocodeLine[] => [
  { id: 'start', text: 'Choose a few indices.' },
  { id: 'outer', ...outer },
  { id: 'find', text: 'Find an index violated by more than γ; if there is none, leave the loop.', depth: 1 },
  { id: 'solve', text: solve, depth: 1 },
  { id: 'drop', text: 'Drop the indices whose multipliers are zero, and repeat.', depth: 1 },
  { id: 'stop', text: stop },
];

export const exchange: Method<ExchangeDetail> = {
  id: 'exchange',
  title: 'Explicit exchange',
  summary: 'Adds one violated index at a time and drops idle ones. Meant for strictly convex objectives.',
  source: 'Okuno, Hayashi and Fukushima, Algorithm 1',
  options: EXCHANGE_OPTIONS,
  pseudocode: pseudocode(
    { text: 'For each γ of a falling sequence:' },
    'Add it, and solve the finite problem.',
    'Stop once γ is small enough.',
  ),
  refusal: refuseFinite,
  run: explicitExchange,
};

export const regularizedExchange: Method<ExchangeDetail> = {
  id: 'regularized-exchange',
  title: 'Regularized exchange',
  summary: 'The exchange method with a fading term ε|x|²/2, which keeps every subproblem bounded.',
  source: 'Okuno, Hayashi and Fukushima, Algorithm 2',
  options: [...EPSILON_OPTIONS, ...EXCHANGE_OPTIONS],
  pseudocode: pseudocode(
    {
      text: 'For each γ and ε of two falling sequences, minimize f(x) + ε|x|²/2:',
      maximizing: 'For each γ and ε of two falling sequences, maximize f(x) − ε|x|²/2:',
    },
    'Add it, and solve the regularized finite problem.',
    'Stop once γ and ε are small enough.',
  ),
  refusal: refuseFinite,
  run: explicitExchange,
};
