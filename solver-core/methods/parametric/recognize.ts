// Finds the paper's problem in an ordinary model, or says what keeps the model out of its class.
import { analyse } from '../../convexity/analysis.ts';
import { type AffinePart, asCombination, type CombinationForm } from '../../convexity/form.ts';
import type { Problem } from '../../model/problem.ts';
import type { SingleCone } from './basis.ts';
import { Box } from './box.ts';
import { entriesOf, type Entry } from './entries.ts';
import { refuse } from './refusal.ts';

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
  readonly entries: readonly Entry[];
  readonly box: Box;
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
  isLoose: (j: number) => boolean,
  box: Box,
  cost: Float64Array,
): Head {
  const { name, span } = problem.constraints[0];
  const { variables, coefficients, constant } = constraint.affine;
  const k = variables.findIndex(isLoose);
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
  const ends = ({ variable, scale, shift }: Entry): number[] =>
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
  const box = new Box(problem);
  if (box.equalities.length > MAX_EQUALITIES) {
    refuse(`this model has ${box.equalities.length} equalities, and the limit is ${MAX_EQUALITIES}`);
  }
  const inNorm = new Set(entries.map(({ variable }) => variable));
  const isLoose = (j: number): boolean => !inNorm.has(j) && box.lower[j] < box.upper[j];
  const cost = addInto(new Float64Array(problem.variables.count), asCombination(analyse(problem).objective).affine, 1);
  const head = problem.constraints.length > 0 ? headOf(problem, part, isLoose, box, cost) : null;
  if (head) addInto(cost, part.affine, head.multiplier);
  const stray = cost.findIndex((_, j) => isLoose(j) && j !== head?.variable);
  if (stray >= 0) refuse(`${problem.variables.name(stray)} is not in the norm`, part.terms[0].span);
  const found = { c0: part.weights[0] * (head?.multiplier ?? 1), entries, box, head, cost };
  return { ...found, cone: singleCone(problem, found) };
}
