import { lengthOf, moved } from '../../linalg/vector.ts';
import { InputError } from '../../model/messages/diagnostic.ts';
import { evaluate } from '../../model/calculus/evaluate.ts';
import type { Problem } from '../../model/problem.ts';
import { shortNumber } from '../../model/messages/wording.ts';
import { allowedError, testedBound } from '../../verify/duality/duality.ts';
import { findRay } from '../../finite/unbounded/unbounded.ts';
import type { Method, Outcome, Run, Settings, Step } from '../../protocol/method.ts';
import { conflicting, crossedBounds, lowerBoundAt, modelPoint, optimum } from './answer.ts';
import { bisection, type Progress } from './bisection.ts';
import { namesOf, type ParametricDetail, type PathPiece, pathPiece } from './detail.ts';
import { recognize } from './recognize.ts';
import { PivotLimit, Wolfe } from './wolfe.ts';

function summaryOf({ line, trial: { S, g }, high }: Progress): string {
  if (S === 0) return `At S = 0, x is the feasible point nearest to the origin, at a distance of ${shortNumber(-g)}.`;
  const found = `g(${shortNumber(S)}) = ${shortNumber(g)}`;
  if (line === 'start')
    return high < Infinity ? `${found}, so this M is large enough.` : `${found}, so M must be larger.`;
  return `${found}, so S* lies ${g < 0 ? 'above' : 'at or below'} it.`;
}

const FINDINGS = {
  'same-set': 'Both ends have one active set',
  breakpoint: 'The root falls on a breakpoint',
  zero: 'g is zero here',
};

/** At this multiple of S, the last piece of the path shows its direction to the last digit. */
const FAR = 1e20;

const WITHOUT_OPTIMUM = {
  unbounded: 'The objective falls without end along the last piece of the path x(S).',
  'not-attained': 'The objective approaches its infimum along the last piece of the path x(S), and never reaches it.',
};

function* run(problem: Problem, { tolerance, outOfTime }: Settings): Run<ParametricDetail> {
  const found = recognize(problem);
  const crossed = crossedBounds(problem, found);
  if (crossed) return crossed;
  const wolfe = new Wolfe(found.cone, outOfTime);
  const names = namesOf(problem, found);
  let path: PathPiece[] = [];
  let last: Step<ParametricDetail> | undefined;

  function record(line: string, summary: string, { trial, low, high }: Progress): Step<ParametricDetail> {
    const { S, g, piece } = trial;
    if (path.length < wolfe.pieces.length) path = path.concat(wolfe.pieces.slice(path.length).map(pathPiece));
    const x = modelPoint(found, trial.x);
    // Where |x(S)| <= S, x(S)/S is a subgradient of the norm at the origin.
    const lower =
      S > 0 && g >= 0
        ? lowerBoundAt(
            problem,
            found,
            trial.x,
            trial.x.map((entry) => entry / S),
          )
        : null;
    return (last = {
      line,
      summary,
      x,
      lowerBound: lower ?? last?.lowerBound ?? null,
      upperBound: Math.min(last?.upperBound ?? Infinity, evaluate(problem.objective, x)),
      violation: null,
      kept: [],
      added: [],
      dropped: [],
      subproblems: (last?.subproblems ?? 0) + (line === 'closed-form' ? 0 : 1),
      detail: {
        S,
        g,
        low,
        high: high < Infinity ? high : null,
        active: piece.active,
        names,
        path,
        piece: pathPiece(piece),
        pivots: wolfe.pivots,
      },
    });
  }

  try {
    const search = bisection(found.cone, wolfe);
    let next = search.next();
    for (; !next.done; next = search.next()) yield record(next.value.line, summaryOf(next.value), next.value);
    const ending = next.value;
    if (ending.kind === 'infeasible') return conflicting(problem, found, ending.conflict);
    if ('trial' in ending) {
      const { S, piece, x: z } = ending.trial;
      const x = modelPoint(found, z);
      const far = modelPoint(found, moved(z, -FAR * S, piece.beta));
      const common = { message: WITHOUT_OPTIMUM[ending.kind], x, active: [] };
      if (ending.kind !== 'unbounded') return { status: 'inaccurate', ...common };
      return { status: 'unbounded', path: findRay(problem, x, moved(far, -1, x), outOfTime) ?? undefined, ...common };
    }
    const { piece, solution } = ending;
    const { S, x } = solution;
    const outcome: Outcome = optimum(problem, found, solution, tolerance);
    const summary = `${FINDINGS[ending.kind]}: S* = ${shortNumber(S)}${S === 0 ? ', the apex of the cone' : ''}.`;
    const trial = { S, piece, x, g: S - lengthOf(x) };
    const bracket = { low: last?.detail.low ?? S, high: last?.detail.high ?? S };
    const step = record('closed-form', summary, { line: 'bisect', trial, ...bracket });
    const allowed = allowedError(problem, step.upperBound!, tolerance);
    yield { ...step, lowerBound: testedBound(problem, outcome.dual!, allowed) ?? step.lowerBound };
    return outcome;
  } catch (error) {
    if (!(error instanceof PivotLimit)) throw error;
    const rest = { x: last?.x ?? null, active: [] };
    return outOfTime()
      ? { status: 'stopped', message: 'The time limit was reached.', ...rest }
      : { status: 'inaccurate', message: "Rounding errors kept Wolfe's method from finishing.", ...rest };
  }
}

export const parametricMethod: Method<ParametricDetail> = {
  id: 'parametric',
  title: 'Parametric',
  summary: 'An exact answer for one cone, equalities and a box: bisection on the norm, then a closed form.',
  source: 'Hasuike, solution algorithm',
  options: [],
  pseudocode: [
    { id: 'start', text: 'Bracket S* by 0 and an M with g(M) ≥ 0, where g(S) = S − ‖x(S)‖.' },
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
  run,
};
