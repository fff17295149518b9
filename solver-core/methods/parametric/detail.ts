// What the parametric method shows of itself. Its x are the entries of the model's norm.
import type { Problem } from '../../model/problem.ts';
import { type Equation, equationOf } from './closed-form.ts';
import type { Recognized } from './recognize.ts';
import type { Piece } from './wolfe.ts';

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

export function namesOf({ variables }: Problem, { entries }: Recognized): string[] {
  const short = (value: number): number => Number(Math.abs(value).toPrecision(3));
  return entries.slice(0, MAX_SHOWN).map(({ variable, scale, shift }) => {
    if (variable < 0) return String(short(shift));
    const factor = `${scale < 0 ? '−' : ''}${Math.abs(scale) === 1 ? '' : `${short(scale)} `}`;
    return `${factor}${variables.name(variable)}${shift === 0 ? '' : ` ${shift < 0 ? '−' : '+'} ${short(shift)}`}`;
  });
}

export const pathPiece = (piece: Piece): PathPiece => ({
  ...equationOf(piece),
  from: piece.from,
  to: piece.to,
  active: piece.active.slice(0, MAX_SHOWN),
  alpha: piece.alpha.slice(0, MAX_SHOWN),
  beta: piece.beta.slice(0, MAX_SHOWN),
});
