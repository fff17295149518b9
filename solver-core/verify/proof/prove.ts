// Proofs of the bound from duality and of infeasibility, on the problem as typed. See "How a bound is proved" in
// docs/proofs.md.
import { midpoint } from '../../intervals/interval.ts';
import { children, type Expr, usesVariables } from '../../model/expression.ts';
import type { Problem } from '../../model/problem.ts';
import { walk } from '../../model/shared-walk.ts';
import type { Dual } from '../evidence.ts';
import { balance } from './balance.ts';
import { boundByBox, boundByCorrection } from './certify.ts';
import { plainProgramOf, programOf } from './cuts.ts';
import { addNeighbours, improve } from './improve.ts';
import { type Linear, valueAt } from './linear.ts';
import { Relaxation } from './relaxation.ts';
import { Work } from './work.ts';

export interface ProofSettings {
  readonly outOfTime?: () => boolean;
}

/** Of the linear rows, the other finite functions, and those at the indices. A larger problem gets no proof. */
const [MAX_ENTRIES, MAX_NODES, MAX_INDEXED_NODES] = [100_000, 8000, 200_000];
/** The equations of variables with no bounds form a dense system. */
const MAX_FREE = 250;
const MAX_SOLVES = 8;
/** The work of making cuts. */
const [ATOM_COST, ROW_COST] = [15_000, 1000];
/** The share of the room above the target that is spent on making a correction possible. */
const SPENT = 0.1;
/** Where there is no such room, this share of the size of the Lagrangian's terms is spent. */
const LEAST_SPENT = 1e-11;

function isTooLarge({ objective, linear, constraints, semiInfinite, variables }: Problem, { indices }: Dual): boolean {
  let left = MAX_NODES;
  const count = (root: Expr): boolean =>
    walk<boolean>(root, (expr, visit) => {
      const { store, first = 0, count = 0 } = (expr.kind === 'norm' && expr.rows) || {};
      left -= 1 + (store ? count + store.matrix.start[first + count] - store.matrix.start[first] : 0);
      return left >= 0 && (!usesVariables(expr) || children(expr).every(visit));
    });
  const entries = variables.count + linear.matrix.rows + linear.matrix.value.length;
  if (entries > MAX_ENTRIES) return true;
  const free = variables.lower.filter((lower, j) => lower === -Infinity && variables.upper[j] === Infinity);
  if (free.length > MAX_FREE || !count(objective) || !constraints.every(({ body }) => count(body))) return true;
  left = MAX_INDEXED_NODES;
  return !indices.flatMap(({ point }) => semiInfinite[point.constraint] ?? []).every(({ body }) => count(body));
}

/** How much of the bound may be given up, judging by the Lagrangian's value at z, and a level safely above that value. */
function budgetOf(
  { rows, z, estimate }: Relaxation,
  objective: Linear,
  target: number,
): { budget: number; level: number } {
  let [value, size] = [0, 0];
  for (const { linear, weight } of [{ linear: objective, weight: 1 }, ...rows]) {
    value += weight * valueAt(linear, z);
    size += Math.abs(weight * midpoint(linear.constant));
    linear.terms.forEach((entry, j) => (size += Math.abs(weight * midpoint(entry) * z[j])));
  }
  const room = (estimate ?? value) - target;
  const budget = (room > 0 && room < Infinity ? SPENT * room : LEAST_SPENT * size) || LEAST_SPENT;
  return { budget, level: Math.max(value, 0) + size + budget };
}

function bestBound(problem: Problem, dual: Dual, hasObjective: boolean, target: number, work: Work): number {
  if (isTooLarge(problem, dual) || work.outOfTime()) return -Infinity;
  const relaxation = new Relaxation(problem, dual, hasObjective);
  const { objective } = relaxation;
  let best = -Infinity;
  const reaches = (bound: number): boolean => bound > best && (best = bound) >= target;
  if (!objective) return best;

  /** Whether the weights, as they now are, lead to the target. */
  const attempt = (budget: number, level: number): boolean => {
    const { atoms, rows, z } = relaxation;
    if (!work.spend(ATOM_COST * atoms.length + ROW_COST * rows.length)) return false;
    const program = programOf(relaxation, objective, budget, (atom, slack) => atom.pieces(z, slack));
    for (const candidate of balance(program, work)) {
      const bound = boundByCorrection(program, candidate);
      if (reaches(bound)) return true;
      if (bound > -Infinity) break;
    }
    return reaches(boundByBox(plainProgramOf(relaxation, objective, budget), level));
  };
  for (let solves = 0; ; solves++) {
    const before = best;
    const { budget, level } = budgetOf(relaxation, objective, target);
    if (attempt(budget, level) || (relaxation.addLightIndices() && attempt(budget, level))) return best;
    // Without an objective, a solve may only have moved the tangents, which the bound does not show.
    const isStuck = hasObjective && solves > 1 && !(best > before + budget);
    if (isStuck || solves === MAX_SOLVES) return best;
    if (solves === 1) addNeighbours(relaxation, dual.indices);
    if (!improve(relaxation, objective, budget, work)) return best;
  }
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
