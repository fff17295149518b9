// What the centres and the cuts allow the method to claim.
import { dot } from '../../../linalg/vector.ts';
import { noMultipliers } from '../../../model/multipliers.ts';
import type { Problem } from '../../../model/problem.ts';
import type { Dual } from '../../../verify/evidence.ts';
import type { Ray } from '../../../verify/unbounded/path.ts';
import { targetGap } from '../../../verify/gap.ts';
import { activeConstraints, conflictingConstraints } from '../../../finite/multipliers/active.ts';
import { findRay, unboundedOutcome } from '../../../finite/unbounded/unbounded.ts';
import type { ActiveConstraint, Outcome, Settings } from '../../../protocol/method.ts';
import { activeIndex, kktCertificate } from '../../../sip/certificate.ts';
import { conflictMessage, crossedBoundsMessage } from '../../../sip/infeasible.ts';
import type { LinearCut } from '../oracle/cut.ts';
import type { Oracle } from '../oracle/oracle.ts';
import type { CentralPath } from '../centring/path.ts';
import type { Space } from '../space.ts';
import type { CutCombination } from './combination.ts';
import { multipliersOf, type Weighted, withoutInactiveCuts } from './multipliers.ts';
import { rayCandidates } from './rays.ts';

export class Verdicts {
  /** The best bound so far on the model's objective. */
  lowerBound: number | null = null;
  /** The cuts that give it, and the centre where they did. */
  private bound: (CutCombination & { readonly y: Float64Array }) | null = null;
  /** The best centre at which the oracle saw no violation. */
  private best: Float64Array | null = null;

  constructor(
    private readonly problem: Problem,
    private readonly space: Space,
    private readonly path: CentralPath,
    private readonly oracle: Oracle,
    private readonly settings: Settings,
  ) {}

  get allowedGap(): number {
    const { problem, space, path, settings } = this;
    const valueAt = (y: Float64Array): number => space.offset - dot(space.b, y);
    const mayBeZero = (this.lowerBound ?? 0) <= 0 && (!this.best || valueAt(this.best) >= 0);
    return targetGap(problem, valueAt(path.centre.y), settings.tolerance, mayBeZero);
  }

  /** Keeps the best bound and the best centre. */
  note(bound: CutCombination | null, seemsFeasible: boolean): CutCombination | null {
    const { b, offset } = this.space;
    const { y } = this.path.centre;
    const value = bound ? offset - bound.value - bound.error : -Infinity;
    if (bound && value > (this.lowerBound ?? -Infinity)) [this.lowerBound, this.bound] = [value, { ...bound, y }];
    if (seemsFeasible && (!this.best || dot(b, y) > dot(b, this.best))) this.best = y;
    return bound;
  }

  /** The evidence for `lowerBound`. */
  dual(): Dual | undefined {
    const { bound, space } = this;
    return bound ? { ...this.multipliers(bound, space.cost), x: space.variables(bound.y) } : undefined;
  }

  /** With loosened cuts, b'y may pass the bound. That counts against the gap too. */
  closesGap(bound: CutCombination | null): boolean {
    return !!bound && Math.abs(bound.value - dot(this.space.b, this.path.centre.y)) + bound.error <= this.allowedGap;
  }

  /** A ray from the centre along which the problem improves without end. */
  ray(): Ray | null {
    const { problem, space, path, settings } = this;
    const x = space.variables(path.centre.y);
    for (const way of rayCandidates(path.cuts, space.start, path.centre.y)) {
      const ray = findRay(problem, x, space.direction(way).slice(0, x.length), settings.outOfTime);
      if (ray) return ray;
    }
    return null;
  }

  /** Bounds that cross, or equalities that contradict each other. */
  presolve(): Outcome | null {
    const { lower, upper } = this.problem.variables;
    const crossed = lower.findIndex((least, j) => least > upper[j]);
    const common = { status: 'infeasible', x: null } as const;
    if (crossed >= 0) return { ...common, message: crossedBoundsMessage(this.problem, crossed), active: [] };
    const linear = this.space.contradiction();
    if (!linear) return null;
    const certificate = { finite: { ...noMultipliers(this.problem), linear }, indices: [] };
    return this.conflict(certificate, certificate);
  }

  /** A violated cut that does not depend on y conflicts by itself. */
  impossible(cuts: readonly LinearCut[]): Outcome | null {
    const cut = cuts.find(({ a }) => a.every((entry) => entry === 0));
    return cut ? this.infeasible({ cuts: [cut], weights: Float64Array.of(1) }) : null;
  }

  infeasible(combination: Weighted): Outcome {
    const zero = new Float64Array(this.space.size);
    return this.conflict(this.multipliers(combination, zero), this.multipliers(withoutInactiveCuts(combination), zero));
  }

  /** Claims x as the solution, which by default is the centre. */
  optimal(bound: Weighted, x = this.space.variables(this.path.centre.y)): Outcome {
    const { problem, space } = this;
    const { finite, indices } = this.multipliers(withoutInactiveCuts(bound), space.cost);
    const held =
      problem.semiInfinite.length > 0
        ? kktCertificate(problem, x, indices, finite)
        : { active: activeConstraints(problem, x, finite) };
    return { status: 'optimal', x, dual: this.dual(), ...held };
  }

  unbounded(ray: Ray, x = this.space.variables(this.path.centre.y)): Outcome {
    return unboundedOutcome(this.problem, x, ray);
  }

  stalled(message: string): Outcome {
    const x = this.space.variables(this.best ?? this.path.centre.y);
    const found = this.best && this.bound ? this.optimal(this.bound, x) : { x, dual: this.dual(), active: [] };
    return { ...found, status: 'inaccurate', message };
  }

  private multipliers(combination: Weighted, cost: Float64Array): Omit<Dual, 'x'> {
    return multipliersOf(this.problem, this.space, this.oracle.cones, combination, cost);
  }

  private conflict(certificate: Omit<Dual, 'x'>, { finite, indices }: Omit<Dual, 'x'>): Outcome {
    const { problem } = this;
    const active: ActiveConstraint[] = [
      ...indices.map((index) => activeIndex(problem, index)),
      ...conflictingConstraints(problem, finite),
    ];
    const points = indices.map(({ point }) => point);
    const dual = { ...certificate, x: this.space.variables(this.path.centre.y) };
    return { status: 'infeasible', message: conflictMessage(problem, active, points), x: null, dual, active };
  }
}
