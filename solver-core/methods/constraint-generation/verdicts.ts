// What the centres and the cuts allow the method to claim.
import { dot } from '../../linalg/vector.ts';
import { describePoints } from '../../model/describe.ts';
import { noMultipliers } from '../../model/multipliers.ts';
import type { Problem } from '../../model/problem.ts';
import { listed } from '../../model/wording.ts';
import type { Feasibility } from '../../search/feasibility.ts';
import type { Ray } from '../../verify/path.ts';
import { allowedGap } from '../../verify/gap.ts';
import { activeConstraints, conflictingConstraints } from '../finite/active.ts';
import { findRay, unboundedOutcome } from '../finite/unbounded.ts';
import type { ActiveConstraint, Outcome, Settings } from '../method.ts';
import { activeIndex, kktCertificate } from '../sip/certificate.ts';
import type { Combination } from './combination.ts';
import type { Cut } from './cut.ts';
import { type ModelMultipliers, multipliersOf } from './multipliers.ts';
import type { Oracle } from './oracle.ts';
import type { CentralPath } from './path.ts';
import { rayCandidates } from './rays.ts';
import type { Space } from './space.ts';

const MOST_NAMED = 5;

export class Verdicts {
  /** The best bound so far on the model's objective. */
  lowerBound: number | null = null;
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
    return allowedGap(problem, space.offset - dot(space.b, path.centre.y), settings.tolerance);
  }

  /** Keeps the best bound and the best centre. */
  note(bound: Combination | null, seemsFeasible: boolean): Combination | null {
    const { b, offset } = this.space;
    const { y } = this.path.centre;
    if (bound) this.lowerBound = Math.max(this.lowerBound ?? -Infinity, offset - bound.value - bound.error);
    if (seemsFeasible && (!this.best || dot(b, y) > dot(b, this.best))) this.best = y;
    return bound;
  }

  /** With loosened cuts, b'y may pass the bound. That counts against the gap too. */
  closesGap(bound: Combination | null): boolean {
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
  evident(): Outcome | null {
    const { lower, upper, name } = this.problem.variables;
    const crossed = lower.findIndex((least, j) => least > upper[j]);
    const common = { status: 'infeasible', x: null, lowerBound: null } as const;
    if (crossed >= 0) return { ...common, message: `The bounds of ${name(crossed)} leave it no value.`, active: [] };
    const linear = this.space.contradiction();
    if (!linear) return null;
    return this.conflict({ finite: { ...noMultipliers(this.problem), linear }, indices: [] });
  }

  /** A violated cut that does not depend on y conflicts by itself. */
  impossible(cuts: readonly Cut[]): Outcome | null {
    const cut = cuts.find(({ a }) => a.every((entry) => entry === 0));
    return cut ? this.infeasible({ cuts: [cut], weights: Float64Array.of(1) }) : null;
  }

  infeasible(combination: Pick<Combination, 'cuts' | 'weights'>): Outcome {
    const { problem, space, oracle } = this;
    return this.conflict(multipliersOf(problem, space, oracle.cones, combination, new Float64Array(space.size)));
  }

  optimal(bound: Combination, feasibility?: Feasibility): Outcome {
    const { problem, space, oracle, lowerBound } = this;
    const x = space.variables(this.path.centre.y);
    const { finite, indices } = multipliersOf(problem, space, oracle.cones, bound, space.cost);
    const held = feasibility
      ? kktCertificate(problem, x, indices, finite)
      : { active: activeConstraints(problem, x, finite) };
    return { status: 'optimal', x, lowerBound, feasibility, ...held };
  }

  unbounded(ray: Ray, feasibility?: Feasibility): Outcome {
    return { ...unboundedOutcome(this.problem, this.space.variables(this.path.centre.y), ray), feasibility };
  }

  stalled(message: string): Outcome {
    const x = this.space.variables(this.best ?? this.path.centre.y);
    return { status: 'inaccurate', message, x, lowerBound: this.lowerBound, active: [] };
  }

  private conflict({ finite, indices }: ModelMultipliers): Outcome {
    const { problem } = this;
    const active: ActiveConstraint[] = [
      ...indices.map((index) => activeIndex(problem, index)),
      ...conflictingConstraints(problem, finite),
    ];
    const distinct = [...new Set(active.map(({ constraint }) => constraint))];
    const names =
      distinct.length > MOST_NAMED ? `these ${distinct.length} constraints` : listed(distinct) || 'the constraints';
    const where =
      indices.length > 0
        ? `, even at ${describePoints(
            problem,
            indices.map(({ point }) => point),
            MOST_NAMED,
          )} alone`
        : '';
    const message = `No point satisfies ${names}${where}.`;
    return { status: 'infeasible', message, x: null, lowerBound: null, active };
  }
}
