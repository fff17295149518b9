// STEP 6 and STEP 7: on one piece, S = |x(S)| is a quadratic equation.
import { dot, lengthOf, maxAbs } from '../../linalg/vector.ts';
import type { KktResiduals } from '../../protocol/method.ts';
import { Basis, type KktPoint, pointOn, equalityResidual, type SingleCone } from './basis.ts';
import type { BasisInterval } from './wolfe.ts';

/**
 * S² = |α|² + S²|β|². The variables on their bounds count in α. The paper's term in α'β is always zero: β lies in the
 * null space of the free columns of A, and the free part of α in their row space.
 */
export interface Equation {
  readonly alphaSquared: number;
  readonly betaSquared: number;
}

export const equationOf = ({ alpha, beta }: BasisInterval): Equation => ({
  alphaSquared: dot(alpha, alpha),
  betaSquared: dot(beta, beta),
});

/** NaN where |β| >= 1: then g does not turn positive on this piece. */
export const rootOf = ({ alphaSquared, betaSquared }: Equation): number =>
  betaSquared < 1 ? Math.sqrt(alphaSquared / (1 - betaSquared)) : NaN;

/** A solution of the paper's (2): c + subgradient + A'λ + u = 0. */
export interface Solution extends KktPoint {
  readonly S: number;
  /** Of the norm at x: x/|x|, or any vector of length at most 1 at the apex. */
  readonly subgradient: Float64Array;
}

/**
 * Theorem 1: the auxiliary problem's multipliers, divided by S, are those of (2). At the apex S is zero, but there
 * x(S)/S is constant along the piece, so the multipliers of any `inside` value of S serve.
 */
export function solutionAt(cone: SingleCone, piece: BasisInterval, S: number, inside: number): Solution {
  const line = new Basis(cone, piece.active).line(cone.c, new Float64Array(cone.b.length));
  const scale = S || inside;
  const { x, lambda, u } = pointOn(line, scale);
  const divided = (vector: Float64Array): Float64Array => vector.map((entry) => entry / scale);
  return {
    S,
    x: x.map((entry, j) => Math.min(Math.max(S > 0 ? entry : 0, cone.p[j]), cone.q[j])),
    lambda: divided(lambda),
    u: divided(u),
    subgradient: divided(x),
  };
}

/** The KKT conditions (4), computed afresh from the data. `feasibility` covers Ax = b. */
export function residualsOf(cone: SingleCone, solution: Solution): KktResiduals & { readonly feasibility: number } {
  const { c, columns, b, p, q } = cone;
  const { x, lambda, u, subgradient } = solution;
  const size = lengthOf(x);
  const ofRows = c.map((_, j) => maxAbs(columns[j].map((entry, i) => entry * lambda[i])));
  const scale = Math.max(1, maxAbs(c), maxAbs(u), maxAbs(ofRows));
  const stationarity = c.map(
    (cost, j) => cost + (size > 0 ? x[j] / size : subgradient[j]) + dot(columns[j], lambda) + u[j],
  );
  const offBound = u.map((multiplier, j) => (x[j] === (multiplier > 0 ? q[j] : p[j]) ? 0 : multiplier));
  const terms = b.map((side, i) => Math.abs(side) + size * Math.hypot(...columns.map((column) => column[i])));
  return {
    stationarity: Math.max(maxAbs(stationarity) / scale, lengthOf(subgradient) - 1),
    complementarity: maxAbs(offBound) / scale,
    feasibility: maxAbs(equalityResidual(cone, b, x).map((missing, i) => missing && missing / terms[i])),
  };
}
