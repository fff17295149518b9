// Finds the paper's problem in an ordinary model, or says what keeps the model out of its class.
import { analyse } from '../../convexity/analysis.ts';
import { type AffinePart, asCombination, type CombinationForm, type Form, isPlain } from '../../convexity/form.ts';
import type { Problem } from '../../model/problem.ts';
import type { Multipliers } from '../../model/multipliers.ts';
import { asSum, normEntries } from '../../model/build.ts';
import { USES_VARIABLES } from '../../model/expression.ts';
import { InputError, type Span } from '../../model/messages/diagnostic.ts';
import type { SingleCone } from './basis.ts';
import { PARAMETRIC_TOLERANCES } from './tolerances.ts';

function refuse(reason: string, span?: Span): never {
  throw new InputError(`The parametric method takes one norm, linear equalities and bounds, but ${reason}.`, { span });
}

const MAX_ENTRIES = 2000;

/** scale * x[variable] + shift. A constant entry has the variable −1. */
export interface NormEntry {
  readonly variable: number;
  readonly scale: number;
  readonly shift: number;
}

function partsOf(norm: Form): AffinePart[] {
  // The norm of one entry is its absolute value.
  if (norm.kind === 'monomial' && norm.factors.length === 1) {
    const [{ base, exponent, restricted }] = norm.factors;
    if (exponent === 1 && !restricted && isPlain(base)) return [base.affine];
  }
  if (norm.kind !== 'norm' || norm.order !== 2) refuse('this term is not a Euclidean norm', norm.span);
  const count = norm.entries.length + (norm.rows?.count ?? 0);
  if (count > MAX_ENTRIES) refuse(`this norm has ${count} entries, and the limit is ${MAX_ENTRIES}`, norm.span);
  const rows = normEntries({ kind: 'norm', uses: USES_VARIABLES, rows: norm.rows, operands: [] }).map(asSum);
  const linear = (entry: Form): AffinePart =>
    isPlain(entry) ? entry.affine : refuse('an entry of the norm is not linear', entry.span ?? norm.span);
  return [...rows, ...norm.entries.map(linear)];
}

/** The norm's entries become the paper's variables, so each may hold one variable of the model. */
function entriesOf({ variables: { name } }: Problem, norm: Form): NormEntry[] {
  const seen = new Set<number>();
  return partsOf(norm).map(({ variables, coefficients, constant }) => {
    const [variable = -1, other] = variables;
    if (other !== undefined) refuse(`an entry of the norm mixes ${name(variable)} and ${name(other)}`, norm.span);
    if (variable >= 0 && seen.has(variable)) refuse(`${name(variable)} is in two entries of the norm`, norm.span);
    seen.add(variable);
    return { variable, scale: coefficients[0] ?? 1, shift: constant };
  });
}

/** The box p <= x <= q, whether its sides are written as bounds or as constraints. */
export class VariableBounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The other linear rows: Ax = b. */
  readonly equalities: number[] = [];
  /** The row that sets each variable's lower or upper side, where one does. */
  private readonly rows = { lower: new Map<number, number>(), upper: new Map<number, number>() };

  constructor(private readonly problem: Problem) {
    const { variables, linear } = problem;
    const { rows, start, column, value } = linear.matrix;
    const [lower, upper] = [(this.lower = variables.lower.slice()), (this.upper = variables.upper.slice())];
    for (let row = 0; row < rows; row++) {
      const [k, size] = [start[row], start[row + 1] - start[row]];
      if (size === 1 && value[k] !== 0) {
        const j = column[k];
        const ends = [linear.lower[row] / value[k], linear.upper[row] / value[k]];
        const [low, high] = value[k] > 0 ? ends : ends.reverse();
        if (low > lower[j]) this.rows.lower.set(j, row);
        if (high < upper[j]) this.rows.upper.set(j, row);
        [lower[j], upper[j]] = [Math.max(lower[j], low), Math.min(upper[j], high)];
        if (lower[j] > upper[j] && lower[j] - upper[j] <= PARAMETRIC_TOLERANCES.rounding * Math.abs(upper[j]))
          lower[j] = upper[j];
      } else if (linear.lower[row] === linear.upper[row]) this.equalities.push(row);
      else if (size > 0 || linear.lower[row] > 0 || linear.upper[row] < 0) {
        refuse(`${linear.name(row)} is an inequality that is no bound on one variable`);
      }
    }
  }

  /** Credits a multiplier, positive for the upper side, to the bound or the row that sets that side. */
  credit({ bounds, linear }: Multipliers, variable: number, multiplier: number): void {
    const { start, value } = this.problem.linear.matrix;
    const row = this.rows[multiplier > 0 ? 'upper' : 'lower'].get(variable);
    if (row === undefined) bounds[variable] += multiplier;
    else linear[row] += multiplier / value[start[row]];
  }
}

const MAX_EQUALITIES = 200;

/** The variable x0 of the paper's (1). Its cone constraint holds with equality, which determines it. */
export interface Head {
  readonly variable: number;
  /** The constraint, as `affine + weight * norm <= 0`. */
  readonly constraint: CombinationForm;
  /** Of x0 in `affine`. */
  readonly coefficient: number;
  readonly multiplier: number;
}

export interface Recognized {
  /** Its variables are the norm's entries. The model's objective is `c0` times its own, plus a constant. */
  readonly cone: SingleCone;
  readonly c0: number;
  readonly entries: readonly NormEntry[];
  readonly box: VariableBounds;
  readonly head: Head | null;
  /** The linear part of the objective in the model's variables, once x0 is eliminated. */
  readonly cost: Float64Array;
}

function addInto(cost: Float64Array, { variables, coefficients }: AffinePart, factor: number): Float64Array {
  variables.forEach((variable, k) => (cost[variable] += factor * coefficients[k]));
  return cost;
}

/** The one nonlinear function of the model: the objective in form (2), the cone constraint in form (1). */
function nonlinearPart(problem: Problem): CombinationForm {
  const [indexed] = problem.semiInfinite;
  if (indexed) refuse(`${indexed.name} is semi-infinite`, indexed.span);
  const analysis = analyse(problem);
  const objective = asCombination(analysis.objective);
  const extra = problem.constraints[objective.terms.length > 0 ? 0 : 1];
  if (extra) refuse(`${extra.name} is a second nonlinear part`, extra.span);
  const [constraint] = problem.constraints;
  if (constraint?.equality) refuse(`${constraint.name} is a nonlinear equality`, constraint.span);
  const part = constraint ? asCombination(analysis.constraints[0].form) : objective;
  if (part.terms.length === 0) refuse('this model has no norm');
  if (part.terms.length > 1) refuse('this model has several nonlinear terms', part.terms[1].span);
  if (part.weights[0] < 0) refuse('its nonlinear term has the wrong sign to be convex', part.terms[0].span);
  return part;
}

function headOf(
  problem: Problem,
  constraint: CombinationForm,
  isOutsideNorm: (j: number) => boolean,
  box: VariableBounds,
  cost: Float64Array,
): Head {
  const { name, span } = problem.constraints[0];
  const { variables, coefficients, constant } = constraint.affine;
  const k = variables.findIndex(isOutsideNorm);
  if (k < 0) refuse(`${name} does not bound its norm by a variable of its own`, span);
  const [variable, coefficient] = [variables[k], coefficients[k]];
  const x0 = problem.variables.name(variable);
  const multiplier = -cost[variable] / coefficient;
  if (!(multiplier > 0)) refuse(`the objective does not press ${x0} against ${name}`, span);
  const [near, far] =
    coefficient < 0 ? [box.lower[variable], box.upper[variable]] : [-box.upper[variable], -box.lower[variable]];
  const least = variables.length === 1 ? constant / Math.abs(coefficient) : -Infinity;
  if (far < Infinity || near > least) refuse(`${x0} has a bound that ${name} does not imply`, span);
  return { variable, constraint, coefficient, multiplier };
}

function singleCone(
  { linear, variables }: Problem,
  { entries, box, cost, c0, head }: Omit<Recognized, 'cone'>,
): SingleCone {
  const { start, column, value } = linear.matrix;
  const places = new Map(entries.map(({ variable }, place) => [variable, place]));
  const columns = entries.map(() => new Float64Array(box.equalities.length));
  const b = Float64Array.from(box.equalities, (row, i) => {
    let side = linear.lower[row];
    for (let k = start[row]; k < start[row + 1]; k++) {
      const j = column[k];
      if (j === head?.variable) refuse(`${variables.name(j)} bounds the norm and is in ${linear.name(row)} too`);
      const place = places.get(j);
      if (place === undefined) side -= value[k] * box.lower[j];
      else {
        columns[place][i] = value[k] / entries[place].scale;
        side += columns[place][i] * entries[place].shift;
      }
    }
    return side;
  });
  const ends = ({ variable, scale, shift }: NormEntry): number[] =>
    variable < 0 ? [shift] : [scale * box.lower[variable] + shift, scale * box.upper[variable] + shift];
  return {
    c: Float64Array.from(entries, ({ variable, scale }) => (variable < 0 ? 0 : cost[variable] / scale / c0)),
    columns,
    b,
    p: Float64Array.from(entries, (entry) => Math.min(...ends(entry))),
    q: Float64Array.from(entries, (entry) => Math.max(...ends(entry))),
  };
}

/** Throws an `InputError` for a model outside the class. */
export function recognize(problem: Problem): Recognized {
  const part = nonlinearPart(problem);
  const entries = entriesOf(problem, part.terms[0]);
  const box = new VariableBounds(problem);
  if (box.equalities.length > MAX_EQUALITIES) {
    refuse(`this model has ${box.equalities.length} equalities, and the limit is ${MAX_EQUALITIES}`);
  }
  const inNorm = new Set(entries.map(({ variable }) => variable));
  const isOutsideNorm = (j: number): boolean => !inNorm.has(j) && box.lower[j] < box.upper[j];
  const cost = addInto(new Float64Array(problem.variables.count), asCombination(analyse(problem).objective).affine, 1);
  const head = problem.constraints.length > 0 ? headOf(problem, part, isOutsideNorm, box, cost) : null;
  if (head) addInto(cost, part.affine, head.multiplier);
  const stray = cost.findIndex((_, j) => isOutsideNorm(j) && j !== head?.variable);
  if (stray >= 0) refuse(`${problem.variables.name(stray)} is not in the norm`, part.terms[0].span);
  const found = { c0: part.weights[0] * (head?.multiplier ?? 1), entries, box, head, cost };
  return { ...found, cone: singleCone(problem, found) };
}
