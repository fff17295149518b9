// Step 1: deep cuts, from the constraints that a point violates.
import { analyse } from '../../../convexity/analysis.ts';
import { classify } from '../../../convexity/classify.ts';
import { rowTimes } from '../../../linalg/sparse.ts';
import { dot } from '../../../linalg/vector.ts';
import { minus, scaled, variable } from '../../../model/build.ts';
import { evaluate } from '../../../model/calculus/evaluate.ts';
import type { Expr } from '../../../model/expression.ts';
import type { IndexPoint, Problem } from '../../../model/problem.ts';
import { Random } from '../../../model/random.ts';
import type { Feasibility } from '../../../search/feasibility.ts';
import type { IndexSearch } from '../../../search/index-search.ts';
import { randomSearch } from '../../../search/random.ts';
import { VerifiedSearch } from '../../../verify/feasibility/point.ts';
import { typicalScale } from '../../../verify/feasibility/violation.ts';
import type { Settings } from '../../../protocol/method.ts';
import { rowAt } from '../../../search/row.ts';
import { type LinearCut, cutOf, type CutSource, type Linearization, convexBody, tangentOf } from './cut.ts';
import type { Space } from '../space.ts';
import { TallCone, tallParts } from './tall-cone.ts';

export interface Findings {
  readonly cuts: readonly LinearCut[];
  /** The largest violation that the oracle saw. */
  readonly violation: number;
  /** Set when the cuts, or their absence, come from the search that bounds the violation over all indices. */
  readonly proof?: Feasibility & { readonly x: Float64Array };
}

/** A violated constraint. Its gradient is computed only if it is among the worst. */
interface Candidate {
  readonly violation: number;
  tangent(): Linearization;
}

export class Oracle {
  /** Time spent in the oracle, which the paper's tables report apart. */
  seconds = 0;
  readonly cones: (TallCone | null)[];
  /** The finite constraints, followed by the objective's epigraph if it has one. */
  private readonly bodies: Expr[];
  private readonly search: IndexSearch;
  private readonly random: Random | null;
  private readonly limit: number;

  constructor(
    private readonly problem: Problem,
    private readonly space: Space,
    private readonly settings: Settings,
  ) {
    const started = performance.now();
    const { oracle, seed, cuts } = settings.options;
    const { constraints } = analyse(problem);
    this.bodies = problem.constraints.map(({ body }, i) => constraints[i].restated?.body ?? body);
    if (space.hasEpigraph) this.bodies.push(minus(problem.objective, variable(problem.variables.count)));
    this.cones = this.bodies.map((body) => {
      const parts = tallParts(body, space.size);
      return parts && new TallCone(parts, space.size);
    });
    this.search = new VerifiedSearch(problem);
    this.random = oracle === 'random' ? new Random(Number(seed)) : null;
    this.limit = Number(cuts) || Math.max(1, space.free.length);
    this.seconds = (performance.now() - started) / 1000;
  }

  get isRandom(): boolean {
    return this.random !== null;
  }

  /** With `isLoosened`, a violation within a cut's `loosening` is let pass. */
  separate(y: Float64Array, isLoosened: boolean): Findings {
    const started = performance.now();
    const z = this.space.point(y);
    const inside = this.space.clamped(z);
    const linear = this.linear(z);
    let findings = this.deepest(linear, y, isLoosened);
    // Outside the variables' bounds, or the rows, the other constraints may be undefined or not convex.
    const isInside = !classify(this.problem).restsOnRows && inside.every((entry, j) => entry === z[j]);
    if (findings.cuts.length === 0 || isInside) {
      findings = this.deepest([...linear, ...this.nonlinear(inside), ...this.indexed(inside)], y, isLoosened);
    }
    this.seconds += (performance.now() - started) / 1000;
    return findings;
  }

  /** Bounds the violation over all indices, and returns the cut of any violation that this search finds. */
  prove(y: Float64Array, isLoosened: boolean): Findings {
    const { problem, space, settings } = this;
    const x = space.variables(y);
    const target = problem.semiInfinite.map((constraint) => settings.tolerance * typicalScale(constraint, x));
    const proof = this.search.prove(x, { target, outOfTime: settings.outOfTime });
    const worst = this.atIndex(proof.worst, proof.violation, space.clamped(space.point(y)));
    return { ...this.deepest([worst], y, isLoosened), proof: { ...proof, x } };
  }

  private deepest(candidates: Candidate[], y: Float64Array, isLoosened: boolean): Findings {
    candidates.sort((a, b) => b.violation - a.violation || 0);
    const cuts: LinearCut[] = [];
    for (const candidate of candidates) {
      if (candidate.violation <= 0 || cuts.length === this.limit) break;
      const cut = cutOf(candidate.tangent(), this.space, this.settings.tolerance);
      const hasNormal = cut.a.some((entry) => entry !== 0);
      const least =
        isLoosened || !hasNormal ? 2 * cut.loosening : cut.tangent.source.kind === 'domain' ? -Infinity : cut.error;
      if (dot(cut.a, y) - cut.c > least) cuts.push(cut);
    }
    return { cuts, violation: candidates[0]?.violation ?? 0 };
  }

  private linear(z: Float64Array): Candidate[] {
    const { variables, linear } = this.problem;
    const { rows, start, column, value } = linear.matrix;
    const found: Candidate[] = [];
    const add = (kind: 'bound' | 'row', position: number, side: number, limit: number, level: number): void => {
      const tangent = (): Linearization => {
        const gradient = new Float64Array(z.length);
        if (kind === 'bound') gradient[position] = side;
        else for (let k = start[position]; k < start[position + 1]; k++) gradient[column[k]] = side * value[k];
        // Taken at the origin, a linear constraint keeps its right-hand side to the last digit.
        return { source: { kind, position, side }, z: new Float64Array(z.length), value: -side * limit, gradient };
      };
      found.push({ violation: side * (level - limit), tangent });
    };
    for (let j = 0; j < variables.count; j++) {
      if (z[j] > variables.upper[j]) add('bound', j, 1, variables.upper[j], z[j]);
      if (z[j] < variables.lower[j]) add('bound', j, -1, variables.lower[j], z[j]);
    }
    for (let row = 0; row < rows; row++) {
      if (linear.lower[row] === linear.upper[row]) continue;
      const level = rowTimes(linear.matrix, row, z);
      if (level > linear.upper[row]) add('row', row, 1, linear.upper[row], level);
      if (level < linear.lower[row]) add('row', row, -1, linear.lower[row], level);
    }
    return found;
  }

  private nonlinear(z: Float64Array): Candidate[] {
    const { problem, bodies, cones } = this;
    const found: Candidate[] = [];
    for (let position = 0; position < bodies.length; position++) {
      const cone = cones[position];
      const value = cone ? cone.value(z) : evaluate(bodies[position], z);
      if (value <= 0 && (cone || !problem.constraints[position]?.equality)) continue;
      found.push({
        violation: Number.isNaN(value) ? Infinity : Math.abs(value),
        tangent: () => this.ofBody(position, value < 0 ? -1 : 1, z),
      });
    }
    return found;
  }

  private ofBody(position: number, side: number, z: Float64Array): Linearization {
    const [body, cone] = [this.bodies[position], this.cones[position]];
    const source: CutSource =
      position < this.problem.constraints.length ? { kind: 'constraint', position, side } : { kind: 'objective' };
    if (!cone) return this.tangent(side > 0 ? body : scaled(body, -1), source, z);
    const gradient = new Float64Array(z.length);
    return { source, z, value: cone.addGradient(z, gradient), gradient };
  }

  private indexed(z: Float64Array): Candidate[] {
    const { problem, search, random, limit } = this;
    const x = z.subarray(0, problem.variables.count);
    const peaks = random ? randomSearch(problem, search, random, x, limit) : search.peaks(x, limit, 0);
    return peaks.map((peak) => this.atIndex(peak, peak.violation, z));
  }

  private atIndex({ constraint, at }: IndexPoint, violation: number, z: Float64Array): Candidate {
    const { problem } = this;
    const source: CutSource = { kind: 'index', point: { constraint, at } };
    const body = (): Expr => convexBody(problem, rowAt(problem.semiInfinite[constraint], at));
    return { violation, tangent: () => this.tangent(body(), source, z) };
  }

  private tangent(body: Expr, source: CutSource, z: Float64Array): Linearization {
    const { problem, space } = this;
    const anchor = space.clamped(space.point(space.start));
    const isOutside = classify(problem).restsOnRows && this.linear(anchor).length > 0;
    return tangentOf(problem, body, source, z, isOutside ? z : anchor);
  }
}
