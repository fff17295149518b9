// A finite problem as a smooth program. Its variables and rows begin with the problem's own.
import { analyse, type Analysis } from '../convexity/analysis.ts';
import { signOf } from '../intervals/interval.ts';
import { asSum, constant, plus, power, scaled, variable } from '../model/build.ts';
import { evaluate } from '../model/calculus/evaluate.ts';
import { type Expr, isAffine } from '../model/expression.ts';
import type { Problem } from '../model/problem.ts';
import { KinkLifter } from './lift.ts';
import type { SmoothProgram, SmoothRow } from './program.ts';
import { divisorsOf, domainConditions, functionsOf, isDefinedAt, pushedInside } from './start.ts';
import { linearBodies, sumOf } from './sums.ts';
import { SMOOTH_TOLERANCES as TOL } from './tolerances.ts';

export interface Smoothed {
  /** In the problem's own variables, kinks and all: for finding a start. */
  readonly typed: SmoothProgram;
  readonly program: SmoothProgram;
  /** Whether constraints that are convex as typed are so in `program` too, even where its rows are violated. */
  readonly keepsConvexity: boolean;
  /** A point of the problem, with values for the new variables. */
  extend(x: Float64Array): Float64Array;
}

/** Each divisor whose sign the linear rows fix, times that sign. These keep steps from crossing a pole. */
function signedDivisors({ restsOnRows, formsOnRows }: Analysis, functions: readonly Expr[]): Expr[] {
  return (restsOnRows ? divisorsOf(functions) : []).flatMap((divisor) => {
    const sign = signOf(formsOnRows()!.rangeOf(divisor));
    return sign === 0 ? [] : [scaled(divisor, sign)];
  });
}

/** The bounds and linear rows that the functions' domains imply, as sqrt(x) implies x >= 0. */
function domainsOf(problem: Problem): Pick<SmoothProgram, 'lower' | 'upper' | 'rows'> {
  const { domain, forms } = analyse(problem);
  const rows = new Map<string, SmoothRow>();
  const [lower, upper] = [Float64Array.from(domain.lower), Float64Array.from(domain.upper)];
  const functions = [problem.objective, ...problem.constraints.map(({ body }) => body)];
  for (const condition of [...domainConditions(functions), ...signedDivisors(analyse(problem), functions)]) {
    if (!isAffine(condition) || forms.rangeOf(condition).lo >= 0) continue;
    const { constant, variables, coefficients } = condition;
    const [j, end] = [variables[0], -constant / coefficients[0] + 0];
    if (variables.length > 1) {
      const row = { body: condition, lower: 0, upper: Infinity, isHard: true };
      rows.set([constant, ...variables, ...coefficients].join(), row);
    } else if (end >= lower[j] && end <= upper[j]) (coefficients[0] > 0 ? lower : upper)[j] = end;
  }
  return { lower, upper, rows: [...rows.values()] };
}

export function smoothed(problem: Problem, regularization = 0): Smoothed {
  const { variables, linear, constraints } = problem;
  const analysis = analyse(problem);
  const rows = [
    ...linearBodies(problem).map((body, i) => ({ body, lower: linear.lower[i], upper: linear.upper[i] })),
    ...constraints.map(({ body, equality }, i) => ({
      body: analysis.constraints[i].restated?.body ?? body,
      lower: equality ? 0 : -Infinity,
      upper: 0,
    })),
  ].map((row) => {
    const isVacuous = (row.lower === -Infinity && row.upper === Infinity) || asSum(row.body).constant === -Infinity;
    return isVacuous ? { body: constant(-1), lower: -Infinity, upper: 0 } : row;
  });
  const squares = Array.from({ length: regularization > 0 ? variables.count : 0 }, (_, j) => power(variable(j), 2));
  const objective = plus(problem.objective, scaled(sumOf(squares), regularization / 2));
  const domains = domainsOf(problem);
  const typed = { ...domains, objective, rows };

  const lifter = new KinkLifter((analysis.restsOnRows && analysis.formsOnRows()) || analysis.forms, variables.count);
  const liftedObjective = lifter.lift(objective, 1);
  const liftedRows = rows.map((row) => ({ ...row, body: lifter.lift(row.body, row.lower === -Infinity ? 1 : 0) }));
  const program = {
    objective: liftedObjective,
    rows: [...liftedRows, ...lifter.rows, ...domains.rows],
    lower: Float64Array.from([...typed.lower, ...lifter.variables.map(({ lower }) => lower)]),
    upper: Float64Array.from([...typed.upper, ...lifter.variables.map(({ upper }) => upper)]),
  };
  const extend = (x: Float64Array): Float64Array => {
    const exact = lifter.variables.map(({ original }) => evaluate(original, x));
    for (let margin = 0.1; ; margin /= 100) {
      const values = lifter.variables.map(({ side, lower, upper }, k) =>
        pushedInside(exact[k] + side * margin * (1 + Math.abs(exact[k])), lower, upper, margin / 10),
      );
      const point = Float64Array.from([...x, ...values]);
      if (margin < TOL.minLiftMargin || values.length === 0 || isDefinedAt(functionsOf(program), point)) return point;
    }
  };
  return { typed, program, extend, keepsConvexity: lifter.keepsConvexity && !analysis.restsOnRows };
}
