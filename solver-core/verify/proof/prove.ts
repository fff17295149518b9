// Proofs of the bound from duality and of infeasibility, on the problem as typed. See "How a bound is proved" in
// docs/proofs.md.
import { midpoint } from '../../intervals/interval.ts';
import { children, type Expr, usesVariables } from '../../model/expression.ts';
import type { Problem } from '../../model/problem.ts';
import { walk } from '../../model/shared-walk.ts';
import type { Dual } from '../evidence.ts';
import { balance } from './balance.ts';
import { boundByBox, boundByCorrection } from './certify.ts';
import { programOf, spread } from './cuts.ts';
import { equationsOf } from './equations.ts';
import { addNeighbours, improve } from './improve.ts';
import { type Linear, valueAt } from './linear.ts';
import { Relaxation } from './relaxation.ts';
import { Work } from './work.ts';

export interface ProofSettings {
  readonly outOfTime?: () => boolean;
}

/** The entries of the linear rows, and the nodes of all other functions. A larger problem gets no proof. */
const [MAX_ENTRIES, MAX_NODES] = [200_000, 50_000];
const MAX_ATTEMPTS = 6;
/** The share of the room above the target that is spent on making a correction possible. */
const SPENT = 0.1;
/** Where there is no such room, this share of the size of the Lagrangian's terms is spent. */
const LEAST_SPENT = 1e-11;

function isTooLarge({ objective, linear, constraints, semiInfinite, variables }: Problem, { indices }: Dual): boolean {
  let nodes = 0;
  const count = (root: Expr): boolean =>
    walk<boolean>(root, (expr, visit) => {
      const { store, first = 0, count = 0 } = (expr.kind === 'norm' && expr.rows) || {};
      nodes += 1 + (store ? count + store.matrix.start[first + count] - store.matrix.start[first] : 0);
      return nodes <= MAX_NODES && (!usesVariables(expr) || children(expr).every(visit));
    });
  const bodies = [...constraints, ...indices.flatMap(({ point }) => semiInfinite[point.constraint] ?? [])];
  const entries = variables.count + linear.matrix.rows + linear.matrix.value.length;
  return entries > MAX_ENTRIES || !count(objective) || !bodies.every(({ body }) => count(body));
}

/** How much of the bound may be given up, judging by the Lagrangian's value at the hints. */
function budgetOf({ rows, z, estimate }: Relaxation, objective: Linear, target: number): number {
  let [value, size] = [0, 0];
  for (const { linear, weight } of [{ linear: objective, weight: 1 }, ...rows]) {
    value += weight * valueAt(linear, z);
    size += Math.abs(weight * midpoint(linear.constant));
    linear.terms.forEach((entry, j) => (size += Math.abs(weight * midpoint(entry) * z[j])));
  }
  const room = (estimate ?? value) - target;
  return (room > 0 && room < Infinity ? SPENT * room : LEAST_SPENT * size) || LEAST_SPENT;
}

function bestBound(problem: Problem, dual: Dual, hasObjective: boolean, target: number, work: Work): number {
  if (isTooLarge(problem, dual) || work.outOfTime()) return -Infinity;
  const relaxation = new Relaxation(problem, dual, hasObjective);
  const { objective } = relaxation;
  let best = -Infinity;
  const reaches = (bound: number): boolean => (best = Math.max(best, bound)) >= target && best > -Infinity;
  for (let attempt = 1; objective; attempt++) {
    const budget = budgetOf(relaxation, objective, target);
    const program = programOf(relaxation, objective, budget, (atom, slack) => atom.pieces(relaxation.z, slack));
    if (reaches(boundByBox(program, equationsOf(program, spread(program), new Set())))) break;
    for (const candidate of balance(program, work)) {
      const bound = boundByCorrection(program, candidate);
      if (reaches(bound)) return best;
      if (bound > -Infinity) break;
    }
    if (attempt === 2) addNeighbours(relaxation, dual.indices);
    if (attempt === MAX_ATTEMPTS || !improve(relaxation, objective, budget, work)) break;
  }
  return best;
}

/** A proved lower bound on the least value of the objective. The search for a better one ends at `target`. */
export function proveBound(
  problem: Problem,
  dual: Dual,
  { target, outOfTime }: ProofSettings & { readonly target: number },
): number | null {
  const bound = bestBound(problem, dual, true, target, new Work(outOfTime));
  return Number.isFinite(bound) ? bound : null;
}

/** No point is feasible if zero has a positive lower bound over all that are. */
export function proveInfeasible(problem: Problem, dual: Dual, { outOfTime }: ProofSettings = {}): boolean {
  return bestBound(problem, dual, false, Number.MIN_VALUE, new Work(outOfTime)) > 0;
}
