// What the parametric method shows of itself. Its x are the entries of the model's norm.
import type { Problem } from '../../model/problem.ts';
import type { Dual } from '../../verify/evidence.ts';
import { NO_INDICES, type Step, finiteOrNull } from '../../protocol/method.ts';
import { allowedError, testedBound } from '../../verify/duality/duality.ts';
import { evaluate } from '../../model/calculus/evaluate.ts';
import { lengthOf } from '../../linalg/vector.ts';
import { shortNumber } from '../../model/messages/wording.ts';
import { type Equation, equationOf, type Solution } from './closed-form.ts';
import type { Recognized } from './recognize.ts';
import type { BasisInterval, AuxiliarySolution, Wolfe } from './wolfe.ts';
import { lowerBoundAt, modelPoint } from './answer.ts';

export interface BisectionState {
  readonly line: 'start' | 'bisect';
  readonly trial: AuxiliarySolution;
  readonly low: number;
  /** Infinite until some S has g(S) >= 0. */
  readonly high: number;
}

/** S*, and how the bisection came to it. */
export interface Root {
  readonly kind: 'same-set' | 'breakpoint' | 'zero';
  readonly piece: BasisInterval;
  readonly solution: Solution;
}

/** Paths and names are kept for this many of the variables. */
const MAX_SHOWN = 40;

/** x(S) = alpha − S beta from one breakpoint to the next. */
export interface PathPiece extends Equation {
  readonly from: number;
  readonly to: number;
  readonly active: Int8Array;
  readonly alpha: Float64Array;
  readonly beta: Float64Array;
}

export interface ParametricDetail {
  readonly S: number;
  readonly g: number;
  /** S* lies between these. `high` is null until one is known. */
  readonly low: number;
  readonly high: number | null;
  /** For each variable: −1 on its lower bound, 1 on its upper bound, 0 between them. */
  readonly active: Int8Array;
  readonly names: readonly string[];
  /** Every piece that Wolfe's method has passed through so far. */
  readonly path: readonly PathPiece[];
  /** The one that holds S. In the last step, its equation gave S*. */
  readonly piece: PathPiece;
  readonly pivots: number;
}

function namesOf({ variables }: Problem, { entries }: Recognized): string[] {
  const short = (value: number): number => Number(Math.abs(value).toPrecision(3));
  return entries.slice(0, MAX_SHOWN).map(({ variable, scale, shift }) => {
    if (variable < 0) return String(short(shift));
    const factor = `${scale < 0 ? '−' : ''}${Math.abs(scale) === 1 ? '' : `${short(scale)} `}`;
    return `${factor}${variables.name(variable)}${shift === 0 ? '' : ` ${shift < 0 ? '−' : '+'} ${short(shift)}`}`;
  });
}

const pathPiece = (piece: BasisInterval): PathPiece => ({
  ...equationOf(piece),
  from: piece.from,
  to: piece.to,
  active: piece.active.slice(0, MAX_SHOWN),
  alpha: piece.alpha.slice(0, MAX_SHOWN),
  beta: piece.beta.slice(0, MAX_SHOWN),
});

function summaryOf({ line, trial: { S, g }, high }: BisectionState): string {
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

export class ParametricSteps {
  last: Step<ParametricDetail> | undefined;
  private path: PathPiece[] = [];
  private readonly names: string[];

  constructor(
    private readonly problem: Problem,
    private readonly found: Recognized,
    private readonly wolfe: Wolfe,
  ) {
    this.names = namesOf(problem, found);
  }

  trial(progress: BisectionState, line: string = progress.line, summary = summaryOf(progress)): Step<ParametricDetail> {
    const { problem, found, wolfe, names, last } = this;
    const { S, g, piece, x: z } = progress.trial;
    const fresh = wolfe.pieces.slice(this.path.length);
    if (fresh.length > 0) this.path = this.path.concat(fresh.map(pathPiece));
    const x = modelPoint(found, z);
    // Where |x(S)| <= S, x(S)/S is a subgradient of the norm at the origin.
    const subgradient = S > 0 && g >= 0 ? z.map((entry) => entry / S) : null;
    const bracket = { low: progress.low, high: finiteOrNull(progress.high) };
    const pieces = { active: piece.active, path: this.path, piece: pathPiece(piece), pivots: wolfe.pivots };
    return (this.last = {
      line,
      summary,
      x,
      lowerBound: subgradient ? lowerBoundAt(problem, found, z, subgradient) : (last?.lowerBound ?? null),
      upperBound: Math.min(last?.upperBound ?? Infinity, evaluate(problem.objective, x)),
      violation: null,
      ...NO_INDICES,
      subproblems: (last?.subproblems ?? 0) + (line === 'closed-form' ? 0 : 1),
      detail: { S, g, names, ...bracket, ...pieces },
    });
  }

  closedForm({ kind, piece, solution: { S, x } }: Root, dual: Dual, tolerance: number): Step<ParametricDetail> {
    const summary = `${FINDINGS[kind]}: S* = ${shortNumber(S)}${S === 0 ? ', the apex of the cone' : ''}.`;
    const bracket = { low: this.last?.detail.low ?? S, high: this.last?.detail.high ?? S };
    const trial = { S, piece, x, g: S - lengthOf(x) };
    const step = this.trial({ line: 'bisect', trial, ...bracket }, 'closed-form', summary);
    const allowed = allowedError(this.problem, step.upperBound!, tolerance);
    return { ...step, lowerBound: testedBound(this.problem, dual, allowed) ?? step.lowerBound };
  }
}
