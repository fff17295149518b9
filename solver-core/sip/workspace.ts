// What the methods that solve finite relaxations of a SIP have in common.
import { classify } from '../convexity/classify.ts';
import { evaluate } from '../model/calculus/evaluate.ts';
import type { IndexPoint, Problem } from '../model/problem.ts';
import { type Feasibility, isProved } from '../search/feasibility.ts';
import type { IndexSearch } from '../search/index-search.ts';
import { allowedError, testedBound } from '../verify/duality/duality.ts';
import type { Dual, WeightedIndex } from '../verify/evidence.ts';
import { objectiveUnit, allowedGap, targetGap } from '../verify/gap.ts';
import { knownFeasibility, VerifiedSearch } from '../verify/feasibility/point.ts';
import { Relaxation } from '../verify/duality/relaxation.ts';
import { finiteViolation, holdsLocally, scaleNear, typicalScale } from '../verify/feasibility/violation.ts';
import { type FiniteSettings, type FiniteSolution, dualOf } from '../finite/solution.ts';
import { solveFinite } from '../finite/solve.ts';
import { finiteOrNull, type Outcome, type Settings, type Step } from '../protocol/method.ts';
import { GAP_TOLERANCES } from '../verify/tolerances.ts';
import { kktCertificate } from './certificate.ts';
import type { Incumbent } from './interior.ts';
import { PoleGuard } from './poles.ts';

export interface RelaxationSettings extends Partial<FiniteSettings> {
  /** For each semi-infinite constraint, the room that the solution must leave at the indices. */
  readonly margins?: readonly number[];
  /** Parts of the problem to replace. */
  readonly changes?: Partial<Pick<Problem, 'objective' | 'variables'>>;
}

export interface Relaxed extends FiniteSolution {
  readonly indices: readonly WeightedIndex[];
  /** The objective at x, without any regularization. */
  readonly value: number;
  /** What the margins add to the value, to first order. */
  readonly marginCost: number;
  readonly dual: Dual;
}

/** Subproblems are solved this much more tightly than the SIP, down to a limit that doubles can reach. */
const SUBPROBLEM_SHARE = 0.005;
const TIGHTEST = 1e-13;
/** A violation below this share of a constraint's scale may be rounding alone. */
const ROUNDING = 1e-14;
/** The rounding that matters is at indices with this share of the largest multiplier. */
const BEARING = 1e-6;

export class Workspace {
  readonly search: IndexSearch;
  readonly isConvex: boolean;
  subproblems = 0;
  /** The best bound from duality so far, and the evidence for it. */
  lowerBound = -Infinity;
  dual: Dual | undefined;
  private upperBound = Infinity;
  private readonly poles: PoleGuard;
  /** A problem that is not convex goes on from where it was, so that it stays with one local solution. */
  private start: Float64Array | undefined;
  private scaled: { readonly x: Float64Array; readonly scales: readonly number[] } | undefined;

  constructor(
    readonly problem: Problem,
    readonly settings: Settings,
  ) {
    this.search = new VerifiedSearch(problem);
    this.poles = new PoleGuard(problem);
    this.isConvex = classify(problem).convex;
  }

  /** Solves the problem with its index sets cut down to the given points. */
  relax(points: readonly IndexPoint[], { margins, changes, ...rest }: RelaxationSettings = {}): Relaxed {
    const { problem, settings } = this;
    const relaxation = new Relaxation(problem, points, margins);
    const guards = this.poles.rows(points);
    const constraints = [...relaxation.finite.constraints, ...guards];
    const finite = changes || guards.length > 0 ? { ...relaxation.finite, ...changes, constraints } : relaxation.finite;
    const tolerance = Math.max(TIGHTEST, SUBPROBLEM_SHARE * settings.tolerance);
    const solution = solveFinite(finite, { tolerance, outOfTime: settings.outOfTime, start: this.start, ...rest });
    this.subproblems++;
    if (!this.isConvex && solution.status !== 'infeasible') {
      const before = this.start ?? problem.variables.start.map((value) => value || 0);
      if (this.poles.catches(solution.x, before, points)) return this.relax(points, { margins, changes, ...rest });
      if (!changes && solution.status === 'solved') this.start = solution.x;
    }
    const all = solution.multipliers.constraints;
    const own = { ...solution.multipliers, constraints: all.slice(0, problem.constraints.length) };
    const indices = points.map((point, k) => ({ point, multiplier: all[own.constraints.length + k] }));
    return {
      ...solution,
      // The signs of the divisors are a guess, so a conflict with them proves nothing.
      status: solution.status === 'infeasible' && guards.length > 0 ? 'stalled' : solution.status,
      indices,
      value: evaluate(problem.objective, solution.x),
      marginCost: relaxation.marginCost(all),
      dual: { ...dualOf(solution), finite: own, indices, relaxation },
    };
  }

  /** Takes the bound that a relaxation with no regularization gives, if it is the best so far. */
  raiseBound(relaxed: Relaxed): void {
    if (!this.isConvex || relaxed.bound === null) return;
    const { problem, settings } = this;
    const bound = testedBound(problem, relaxed.dual, allowedError(problem, relaxed.value, settings.tolerance));
    if (bound === null && relaxed.marginCost > 0)
      this.raiseBound(this.relax(relaxed.indices.map(({ point }) => point)));
    else if (bound !== null && bound > this.lowerBound) [this.lowerBound, this.dual] = [bound, relaxed.dual];
  }

  /** The bounds for a step, given the best point that is proved feasible. */
  bounds(best?: Incumbent): Pick<Step, 'lowerBound' | 'upperBound' | 'incumbent' | 'dual'> {
    const { dual } = this;
    const incumbent = isProved(best?.feasibility) ? best : undefined;
    const upperBound = incumbent?.value ?? null;
    this.upperBound = upperBound ?? Infinity;
    const lowerBound = finiteOrNull(Math.min(this.lowerBound, this.upperBound));
    return { lowerBound, upperBound, incumbent, dual: () => dual };
  }

  /** For each semi-infinite constraint, the size of its terms at x. */
  scales(x: Float64Array): readonly number[] {
    if (this.scaled?.x !== x) {
      this.scaled = { x, scales: this.problem.semiInfinite.map((constraint) => typicalScale(constraint, x)) };
    }
    return this.scaled.scales;
  }

  /** The gap that the method works towards. */
  allowedGap(objective: number): number {
    return targetGap(this.problem, objective, this.settings.tolerance, this.lowerBound <= 0 && this.upperBound >= 0);
  }

  /**
   * The proof that ends a run: of feasibility if it holds, else of a violation within the tolerance. Where the terms are
   * far larger at most indices than at the active ones, that would hide a costly violation, so the search goes deeper.
   */
  proveToTolerance(relaxed: Pick<Relaxed, 'x' | 'value' | 'indices'>): Feasibility & { readonly holds: boolean } {
    const { x, value } = relaxed;
    const { tolerance, outOfTime } = this.settings;
    const target = this.scales(x).map((scale) => tolerance * scale);
    const costly = (GAP_TOLERANCES.violationCostFactor * this.allowedGap(value)) / priceOf(relaxed) || Infinity;
    const feasibility = this.search.prove(x, { target: target.map((most) => Math.min(most, costly)), outOfTime });
    const holds =
      feasibility.violation <= costly &&
      feasibility.boundsOutsideSlivers.every((bound, k) => bound <= target[k]) &&
      holdsLocally(this.problem, feasibility.worst, x, tolerance);
    return { ...feasibility, holds };
  }

  /** For each constraint, this share of the violation that both the tolerance and the allowed gap can bear. */
  bearable(relaxed: Relaxed, share: number): number[] {
    const scales = this.scales(relaxed.x);
    const affordable = marginCosting(this.allowedGap(relaxed.value), relaxed, scales);
    const roundings = scales.map(() => 0);
    const heaviest = relaxed.indices.reduce((most, { multiplier }) => Math.max(most, multiplier[0]), 0);
    for (const { point, multiplier } of relaxed.indices) {
      if (multiplier[0] < BEARING * heaviest) continue;
      const rounding = ROUNDING * scaleNear(this.problem, point, relaxed.x, scales[point.constraint]);
      roundings[point.constraint] = Math.max(roundings[point.constraint], rounding);
    }
    const bearable = share * Math.min(this.settings.tolerance, affordable);
    return scales.map((scale, k) => Math.max(roundings[k] || ROUNDING * scale, bearable * scale));
  }

  /** Whether mending this violation would move the objective by less than the allowed gap, to first order. */
  isCheap(relaxed: Relaxed, violation: number): boolean {
    return priceOf(relaxed) * violation <= this.allowedGap(relaxed.value);
  }

  /** Claims x as the solution, with the multipliers of `relaxed`. The verifier has the last word. */
  solution(x: Float64Array, relaxed: Relaxed): Outcome {
    const isStationary = relaxed.error <= this.settings.tolerance;
    return {
      status: this.isConvex ? 'optimal' : isStationary ? 'local' : 'inaccurate',
      message: this.isConvex || isStationary ? undefined : this.whyNotLocal(x),
      x,
      dual: this.dual ?? relaxed.dual,
      ...kktCertificate(this.problem, x, relaxed.indices, relaxed.multipliers),
    };
  }

  /** For a run that can do no more: the best point proved feasible if it is near enough to the bound, and else x. */
  lastResort(x: Float64Array, relaxed: Relaxed, best?: Incumbent): Outcome {
    const isNear =
      best && best.value - this.lowerBound <= allowedGap(this.problem, best.value, this.settings.tolerance);
    return { ...this.solution(isNear ? best.x : x, relaxed), incumbent: best?.x };
  }

  private whyNotLocal(x: Float64Array): string {
    const feasibility = knownFeasibility(this.problem, x);
    const { tolerance } = this.settings;
    const isViolated =
      finiteViolation(this.problem, x).violation > tolerance ||
      (feasibility && feasibility.violation > tolerance * this.scales(x)[feasibility.worst.constraint]);
    return isViolated
      ? 'No feasible point was found. The problem is not shown to be convex, so there may still be one: try another start, as in var x := 1.'
      : 'The best point is feasible, but no multipliers show it to be a local solution. There may be none, as when no point is strictly feasible.';
  }
}

const priceOf = ({ indices }: Pick<Relaxed, 'indices'>): number =>
  indices.reduce((sum, { multiplier }) => sum + Math.abs(multiplier[0]), 0);

/** How fast the objective rises as every constraint is tightened by a share of its scale. */
const priceOfScale = ({ indices }: Relaxed, scales: readonly number[]): number =>
  indices.reduce((sum, { point, multiplier }) => sum + multiplier[0] * scales[point.constraint], 0);

/** The margin, as a share of each constraint's scale, that would raise the objective by about `cost`. */
export function marginCosting(cost: number, relaxed: Relaxed, scales: readonly number[]): number {
  const unit = Math.min(1, objectiveUnit(relaxed.dual.relaxation!.source));
  return cost / Math.max(priceOfScale(relaxed, scales), 0.01 * unit);
}
