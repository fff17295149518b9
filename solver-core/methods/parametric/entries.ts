// The entries of the model's norm. They become the paper's variables, so each may hold one variable of the model.
import { type AffinePart, type Form, isPlain } from '../../convexity/form.ts';
import { asSum, normEntries } from '../../model/build.ts';
import { USES_VARIABLES } from '../../model/expression.ts';
import type { Problem } from '../../model/problem.ts';
import { refuse } from './refusal.ts';

const MAX_ENTRIES = 2000;

/** scale * x[variable] + shift. A constant entry has the variable −1. */
export interface Entry {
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

export function entriesOf({ variables: { name } }: Problem, norm: Form): Entry[] {
  const seen = new Set<number>();
  return partsOf(norm).map(({ variables, coefficients, constant }) => {
    const [variable = -1, other] = variables;
    if (other !== undefined) refuse(`an entry of the norm mixes ${name(variable)} and ${name(other)}`, norm.span);
    if (variable >= 0 && seen.has(variable)) refuse(`${name(variable)} is in two entries of the norm`, norm.span);
    seen.add(variable);
    return { variable, scale: coefficients[0] ?? 1, shift: constant };
  });
}
