import { evaluate } from '../../model/calculus/evaluate.ts';
import { noMultipliers } from '../../model/multipliers.ts';
import type { Problem } from '../../model/problem.ts';
import { allowedError, standardBound } from '../../verify/duality/duality.ts';
import { finiteViolation } from '../../verify/feasibility/violation.ts';
import type { FiniteIteration, FiniteRun } from '../../finite/run.ts';
import type { FiniteSolution } from '../../finite/solution.ts';
import type { Step } from '../../protocol/method.ts';
import { type InteriorPointDetail, marginGauge } from './detail.ts';

/** With more constraints than this, a point is tested for feasibility only once its residual is small. */
const FEW_CONSTRAINTS = 500;
const NEARLY_FEASIBLE = 1e-6;

const short = (value: number): string =>
  value === 0 ? '0' : value.toExponential(1).replace('-', '−').replace('+', '');

function summaryOf({ phase, stepLength, mu, primalResidual, dualResidual }: FiniteIteration, isConic: boolean): string {
  const state = `μ = ${short(mu)}, residuals ${short(primalResidual)} and ${short(dualResidual)}`;
  if (phase === 'start') return `Started ${isConic ? 'inside the cones' : 'on the smooth functions'}: ${state}.`;
  if (phase === 'rebalance') return `Rebalanced the hyperbolic cones and started again: ${state}.`;
  return `${phase === 'step' ? 'Stepped' : 'Looked for a feasible point, stepping'} ${stepLength.toPrecision(2)} of the Newton direction: ${state}.`;
}

/** Reports the iterations of one or more finite solves as the method's steps. */
export class Steps {
  private count = 0;
  private readonly problem: Problem;
  private readonly tolerance: number;

  constructor(problem: Problem, tolerance: number) {
    this.problem = problem;
    this.tolerance = tolerance;
  }

  *of(run: FiniteRun): Generator<Step<InteriorPointDetail>, FiniteSolution> {
    const { problem, tolerance } = this;
    const isSmall = problem.constraints.length + problem.linear.matrix.rows <= FEW_CONSTRAINTS;
    let gauge: ReturnType<typeof marginGauge> | undefined;
    for (let next = run.next(); ; next = run.next()) {
      if (next.done) return next.value;
      const iteration = next.value;
      const { phase, snapshot, primalObjective, dualObjective, ...figures } = iteration;
      const { x, conic, smooth } = snapshot();
      if (conic && (!gauge || figures.stepLength === 0)) gauge = marginGauge(conic.reformulation);
      const isChecked = isSmall || figures.primalResidual <= NEARLY_FEASIBLE;
      const violation = isChecked ? finiteViolation(problem, x).violation : null;
      const objective = evaluate(problem.objective, x);
      const isFeasible = violation !== null && violation <= tolerance;
      const form = { conic: conic && { reformulation: conic.reformulation, ...conic.point }, smooth };
      const mayBound = phase !== 'restore' && figures.dualResidual <= tolerance && dualObjective !== null;
      const lowerBound = mayBound ? standardBound(form, allowedError(problem, dualObjective, tolerance)) : null;
      yield {
        line: phase === 'start' && this.count > 0 && gauge && !conic ? 'smooth' : phase,
        summary: summaryOf(iteration, conic !== undefined),
        x,
        objective,
        lowerBound,
        dual: () => (lowerBound === null ? undefined : { x, finite: noMultipliers(problem), indices: [], ...form }),
        upperBound: isFeasible && Number.isFinite(objective) ? objective : null,
        violation,
        kept: [],
        added: [],
        dropped: [],
        subproblems: ++this.count,
        detail: {
          route: conic ? 'conic' : 'smooth',
          primalObjective: problem.sense * primalObjective,
          dualObjective: dualObjective === null ? null : problem.sense * dualObjective,
          margins: conic && gauge ? gauge(conic.point) : null,
          ...figures,
        },
      };
    }
  }
}
