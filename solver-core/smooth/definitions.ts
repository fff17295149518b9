// Eliminates variables that nonsmooth equalities define. In e = abs(y - m) the kink cannot be lifted, since neither
// direction is known to be better. With abs(y - m) substituted for e, it can.
import { analyse } from '../convexity/analysis.ts';
import { RowsBuilder } from '../linalg/sparse.ts';
import * as build from '../model/build.ts';
import { addGradient } from '../model/calculus/derivatives.ts';
import { evaluate } from '../model/calculus/evaluate.ts';
import type { Expr } from '../model/expression.ts';
import { hasKink, variablesOf } from '../model/traversal/queries.ts';
import type { Multipliers } from '../model/multipliers.ts';
import type { Constraint, Problem } from '../model/problem.ts';
import { SumBuilder } from '../model/sum-builder.ts';
import { transformer } from '../model/traversal/transform.ts';

/** The equality in this place of `Problem.constraints` is coefficient * (variable - value) = 0. */
interface Definition {
  readonly constraint: number;
  readonly coefficient: number;
  readonly value: Expr;
}

/** A side of a bound or of a row that has become a constraint. */
interface Side {
  readonly part: 'bounds' | 'linear';
  readonly position: number;
  readonly sign: number;
}

export interface Substitution {
  /** It keeps every variable, row and constraint in its place. Those that were eliminated are unused. */
  readonly problem: Problem;
  point(x: Float64Array): Float64Array;
  multipliers(x: Float64Array, found: Multipliers): Multipliers;
}

/** Definitions of which none uses a variable that another defines. */
function definitionsOf(problem: Problem): Map<number, Definition> {
  const { lower, upper } = problem.variables;
  const definitions = new Map<number, Definition>();
  const used = new Set<number>();
  problem.constraints.forEach(({ body, equality }, constraint) => {
    if (!equality || body.kind !== 'sum' || !hasKink(body)) return;
    const all = variablesOf(body);
    if (all.some((j) => definitions.has(j))) return;
    const inside = new Set(body.terms.flatMap(variablesOf));
    const boundCount = (j: number): number => Number(lower[j] > -Infinity) + Number(upper[j] < Infinity);
    const [j] = body.variables
      .filter((each) => !inside.has(each) && !used.has(each) && lower[each] < upper[each])
      .sort((a, b) => boundCount(a) - boundCount(b));
    if (j === undefined) return;
    const coefficient = body.coefficients[body.variables.indexOf(j)];
    const rest = new SumBuilder().add(body).addVariable(j, -coefficient).finish(body.span);
    definitions.set(j, { constraint, coefficient, value: build.scaled(rest, -1 / coefficient) });
    for (const each of all) used.add(each);
  });
  return definitions;
}

function substitution(definitions: ReadonlyMap<number, Definition>): (expr: Expr) => Expr {
  const isDefined = (j: number): boolean => definitions.has(j);
  const substitute = transformer((expr): Expr => {
    if (expr.kind === 'norm' && expr.rows && variablesOf(expr).some(isDefined)) {
      return build.norm([...build.rowEntries(expr.rows).map(substitute), ...expr.operands], null, expr.span);
    }
    if (expr.kind !== 'sum' || !expr.variables.some(isDefined)) return expr;
    const sum = new SumBuilder().add({ ...expr, variables: [] });
    expr.variables.forEach((j, k) => sum.add(definitions.get(j)?.value ?? build.variable(j), expr.coefficients[k]));
    return sum.finish(expr.span);
  });
  return substitute;
}

/** The problem without some variables that equalities with kinks define; null if it has none. */
export function withoutDefinitions(problem: Problem): Substitution | null {
  const definitions = definitionsOf(problem);
  if (definitions.size === 0) return null;
  const { variables, linear } = problem;
  const substitute = substitution(definitions);
  const defining = new Set(Array.from(definitions.values(), ({ constraint }) => constraint));
  const constraints = problem.constraints.map((constraint, i): Constraint => {
    if (defining.has(i)) return { ...constraint, body: build.constant(-Infinity), equality: false };
    return { ...constraint, body: substitute(constraint.body) };
  });

  const sides: Side[] = [];
  const addSides = (part: Side['part'], position: number, body: Expr): void => {
    const owner = part === 'bounds' ? variables : linear;
    const [lower, upper] = [owner.lower[position], owner.upper[position]];
    const { lo, hi } = analyse(problem).forms.rangeOf(body);
    const add = (sign: number, end: number): void => {
      const excess = build.scaled(build.minus(body, build.constant(end)), sign);
      constraints.push({ name: owner.name(position), body: excess, equality: lower === upper });
      sides.push({ part, position, sign });
    };
    if (lower === upper || (upper < Infinity && !(hi <= upper))) add(1, upper);
    if (lower !== upper && lower > -Infinity && !(lo >= lower)) add(-1, lower);
  };
  for (const [j, { value }] of definitions) addSides('bounds', j, value);

  const rows = new RowsBuilder();
  const [lower, upper] = [linear.lower.slice(), linear.upper.slice()];
  const typedRows = Array.from(lower, (_, i) => new SumBuilder().addRow(linear.matrix, i).finishSum());
  typedRows.forEach((row, i) => {
    if (row.variables.some((j) => definitions.has(j))) {
      addSides('linear', i, substitute(row));
      [lower[i], upper[i]] = [-Infinity, Infinity];
    } else row.variables.forEach((j, k) => rows.push(j, row.coefficients[k]));
    rows.endRow(0);
  });
  const pinned = (ends: Float64Array): Float64Array => ends.map((end, j) => (definitions.has(j) ? 0 : end));

  function multipliers(x: Float64Array, found: Multipliers): Multipliers {
    const count = problem.constraints.length;
    const own = {
      bounds: pinned(found.bounds),
      linear: found.linear.slice(),
      constraints: found.constraints.slice(0, count),
    };
    sides.forEach(({ part, position, sign }, k) => (own[part][position] += sign * found.constraints[count + k][0]));
    // The multiplier of a definition makes the Lagrangian stationary in its variable.
    const gradient = own.bounds.slice();
    addGradient(problem.objective, x, 1, gradient);
    typedRows.forEach((row, i) => addGradient(row, x, own.linear[i], gradient));
    problem.constraints.forEach(
      ({ body }, i) => defining.has(i) || addGradient(body, x, own.constraints[i][0], gradient),
    );
    for (const [j, { constraint, coefficient }] of definitions)
      own.constraints[constraint] = [-gradient[j] / coefficient];
    return own;
  }

  return {
    problem: {
      ...problem,
      variables: {
        ...variables,
        lower: pinned(variables.lower),
        upper: pinned(variables.upper),
        name: (j) => variables.name(j),
      },
      objective: substitute(problem.objective),
      linear: { matrix: rows.finish(variables.count).matrix, lower, upper, name: (i) => linear.name(i) },
      constraints,
    },
    point: (x) => x.map((entry, j) => (definitions.has(j) ? evaluate(definitions.get(j)!.value, x) : entry)),
    multipliers,
  };
}

/** The sign that makes the first kink of the body a convex one; 0 if it has none at its top. */
function convexSide(body: Expr): number {
  const { terms, weights } = build.asSum(body);
  const k = terms.findIndex(hasKink);
  return k < 0 ? 0 : Math.sign(weights[k]) * (terms[k].kind === 'min' ? -1 : 1);
}

/** Relaxes each nonsmooth equality to the inequality whose kink can be lifted. The caller checks the equalities. */
export function withOneSide(problem: Problem): Substitution | null {
  const signs = problem.constraints.map(({ body, equality }) => (equality ? convexSide(body) : 0));
  if (signs.every((sign) => sign === 0)) return null;
  const constraints = problem.constraints.map((constraint, i) =>
    signs[i] === 0 ? constraint : { ...constraint, body: build.scaled(constraint.body, signs[i]), equality: false },
  );
  return {
    problem: { ...problem, constraints },
    point: (x) => x,
    multipliers: (_, found) => ({
      ...found,
      constraints: found.constraints.map((multiplier, i) => (signs[i] < 0 ? [-multiplier[0]] : multiplier)),
    }),
  };
}
