// Proofs of infeasibility that need no convexity of the whole problem.
import { analyse } from '../convexity/analysis.ts';
import { CONIC } from '../convexity/form.ts';
import { constant } from '../model/build.ts';
import { type Multipliers, noMultipliers } from '../model/multipliers.ts';
import type { Constraint, Problem } from '../model/problem.ts';
import { typedNorm } from '../reformulate/reformulate.ts';
import { solveConic } from './cone/solve.ts';
import { completed, type FiniteRun, restoring } from './run.ts';
import type { FiniteSettings } from './solution.ts';

/** A conflict is narrowed by one solve for each bound and constraint, so only where there are few. */
const [MAX_NARROWED, MAX_NARROWED_ROWS] = [80, 100];

const omitted = (constraint: Constraint): Constraint => ({ ...constraint, body: constant(-Infinity), equality: false });

/** A certificate that names one constraint, where intervals show that it fails everywhere within the bounds. */
export function impossibleConstraint(problem: Problem): Multipliers | null {
  const { forms } = analyse(problem);
  const signs = problem.constraints.map(({ body, equality }) => {
    const { lo, hi } = forms.rangeOf(body);
    return lo > 0 ? 1 : equality && hi < 0 ? -1 : 0;
  });
  const culprit = signs.findIndex((sign) => sign !== 0);
  if (culprit < 0) return null;
  return { ...noMultipliers(problem), constraints: signs.map((sign, i) => [i === culprit ? sign : 0]) };
}

/** Looks for a point that satisfies the constraints that are conic, and so finds any conflict among them. */
export function solveConicPart(problem: Problem, { tolerance, outOfTime }: FiniteSettings): FiniteRun {
  const forms = analyse(problem).constraints;
  const constraints = problem.constraints.map((constraint, i) =>
    forms[i].isConvex && forms[i].form.level <= CONIC ? constraint : omitted(constraint),
  );
  return restoring(solveConic({ ...problem, objective: constant(0), constraints }, { tolerance, outOfTime }));
}

type Omission = (problem: Problem) => Problem;

/** For each bound and constraint, a way to leave it out of a problem. */
function omissions({ variables, linear, constraints }: Problem): Omission[] {
  const ofSides = (part: 'variables' | 'linear', sides: Pick<Problem['linear'], 'lower' | 'upper'>): Omission[] =>
    (['lower', 'upper'] as const).flatMap((side) =>
      [...sides[side].keys()]
        .filter((k) => Number.isFinite(sides[side][k]))
        .map((k) => (problem: Problem): Problem => {
          const ends = problem[part][side].with(k, side === 'lower' ? -Infinity : Infinity);
          return { ...problem, [part]: { ...problem[part], [side]: ends } };
        }),
    );
  const ofConstraints = constraints.map((constraint, i) => (problem: Problem): Problem => ({
    ...problem,
    constraints: problem.constraints.with(i, omitted(constraint)),
  }));
  return [...ofConstraints, ...ofSides('linear', linear), ...ofSides('variables', variables)];
}

/** A deletion filter. An interior-point certificate involves every constraint that it can; this drops those not needed. */
export function narrowed(problem: Problem, certificate: Multipliers, tolerance: number): Multipliers {
  const size = 2 * (problem.variables.count + problem.linear.matrix.rows) + problem.constraints.length;
  const isSmall =
    size <= MAX_NARROWED &&
    problem.constraints.every(({ body }) => (typedNorm(body)?.norm.rows?.count ?? 0) <= MAX_NARROWED_ROWS);
  for (const omit of isSmall ? omissions(problem) : []) {
    const smaller = omit(problem);
    const { status, multipliers } = completed(solveConicPart(smaller, { tolerance }));
    if (status === 'infeasible') [problem, certificate] = [smaller, multipliers];
  }
  return certificate;
}
