// A cone program in words, for the reader who wants to see what the model became.
import type { SparseMatrix } from '../linalg/sparse.ts';
import { SumBuilder } from '../model/sum-builder.ts';
import { shortNumber } from '../model/messages/wording.ts';
import { addTo, type Affine, isFixed, weightedSum } from './affine.ts';
import { firstConeRow } from './recover.ts';
import { ownerName, type Reformulation } from './reformulate.ts';
import { REFORMULATION_TOLERANCES } from './tolerances.ts';

/** The rows or cones of one kind. Only the first few are written out. */
export interface ProgramPart {
  /** The size of its cones, or the kind of its linear rows. */
  readonly kind: number | 'equality' | 'inequality';
  /** The objective or the constraint that they come from, without subscripts; null for linear rows. */
  readonly owner: string | null;
  readonly count: number;
  readonly lines: readonly string[];
}

export interface ProgramListing {
  readonly objective: string;
  readonly parts: readonly ProgramPart[];
  /** How many cones belong to no part, because there are too many kinds. */
  readonly unlisted: number;
}

const MAX_TERMS = 6;
/** A part with more lines than the first of these shows only the second. */
const [MAX_LINES, SAMPLE_LINES] = [8, 2];
const MAX_PARTS = 30;

const SUBSCRIPTS = '₀₁₂₃₄₅₆₇₈₉';
const number = (value: number): string => shortNumber(value).replaceAll('-', '−');

/** The first items of a long list and its last, with an ellipsis between. */
function abridged(count: number, item: (k: number) => string, ellipsis = '…'): string[] {
  const first = Array.from({ length: count > MAX_TERMS ? MAX_TERMS / 2 : count }, (_, k) => item(k));
  return count > MAX_TERMS ? [...first, ellipsis, item(count - 1)] : first;
}

const signed = (value: number, name: string): string =>
  `${value < 0 ? '−' : '+'} ${`${number(Math.abs(value))} ${name}`.replace(/^1 (?=.)/, '').trim()}`;
const joined = (terms: readonly string[]): string => terms.join(' ').replace(/^\+ /, '').replace(/^− /, '−') || '0';

class Writer {
  constructor(private readonly reformulation: Reformulation) {}

  objective(): string {
    const { P, q, constant } = this.reformulation.program;
    const sum = new SumBuilder();
    q.forEach((value, j) => value !== 0 && sum.addVariable(j, value));
    return joined([...(P ? this.quadraticTerms(P) : []), ...this.terms({ ...sum.finishSum(), constant })]);
  }

  linearRow(row: number, relation: string): string {
    const slack = this.slack(row);
    const left = addTo(new SumBuilder(), { ...slack, constant: 0 }, -1).finishSum();
    if (relation === '≤' && left.coefficients.every((value) => value < 0)) {
      return `${this.affine({ ...slack, constant: 0 })} ≥ ${number(-slack.constant)}`;
    }
    return `${this.affine(left)} ${relation} ${number(slack.constant)}`;
  }

  cone(row: number, size: number): string {
    const tail = abridged(size - 1, (k) => this.affine(this.slack(row + 1 + k)));
    return `‖${tail.join(', ')}‖ ≤ ${this.affine(this.slack(row))}`;
  }

  hyperbolic(row: number, size: number, balance: number): string {
    const pair = [this.slack(row), this.slack(row + 1)];
    const factors = [weightedSum(pair, [balance, balance]), weightedSum(pair, [1 / balance, -1 / balance])];
    const varying = factors.filter(
      (factor) => !isFixed(factor) || Math.abs(factor.constant - 1) > REFORMULATION_TOLERANCES.listingRounding,
    );
    const product = varying.length === 1 ? this.affine(varying[0]) : factors.map((f) => this.factor(f)).join(' · ');
    return `${abridged(size - 2, (k) => `${this.factor(this.slack(row + 2 + k), true)}²`).join(' + ')} ≤ ${product}`;
  }

  private name(column: number): string {
    const { variables } = this.reformulation.problem;
    if (column < variables.count) return variables.name(column);
    return `w${String(column - variables.count + 1).replace(/\d/g, (digit) => SUBSCRIPTS[Number(digit)])}`;
  }

  private slack(row: number): Affine {
    const { A, b } = this.reformulation.program;
    return { ...new SumBuilder().addRow(A, row, -1).finishSum(), constant: b[row] };
  }

  private terms({ constant, variables, coefficients }: Affine): string[] {
    const terms = abridged(variables.length, (k) => signed(coefficients[k], this.name(variables[k])), '+ …');
    return constant === 0 ? terms : [...terms, signed(constant, '')];
  }

  private quadraticTerms({ rows, start, column, value }: SparseMatrix): string[] {
    const term = (k: number): string => {
      const row = start.findIndex((first) => first > k) - 1;
      return row === column[k]
        ? signed(value[k] / 2, `${this.name(row)}²`)
        : signed(value[k], `${this.name(row)} ${this.name(column[k])}`);
    };
    return abridged(start[rows], term, '+ …');
  }

  private affine(affine: Affine): string {
    return joined(this.terms(affine));
  }

  private factor(affine: Affine, isSquared = false): string {
    const text = this.affine(affine);
    const isBare = this.terms(affine).length <= 1 && !text.startsWith('−');
    return isBare && !(isSquared && text.includes(' ')) ? text : `(${text})`;
  }
}

export function listingOf(reformulation: Reformulation): ProgramListing {
  const { program, coneOwners, hyperbolics } = reformulation;
  const { zero, nonnegative, secondOrder } = program.cones;
  const writer = new Writer(reformulation);
  const parts = new Map<string, Pick<ProgramPart, 'kind' | 'owner'> & { count: number; lines: string[] }>();
  let unlisted = 0;
  const add = (kind: ProgramPart['kind'], owner: string | null, line: () => string): void => {
    const key = `${kind} ${owner}`;
    if (!parts.has(key) && parts.size < MAX_PARTS) parts.set(key, { kind, owner, count: 0, lines: [] });
    const part = parts.get(key);
    if (!part) unlisted++;
    else if (part.count++ < MAX_LINES) part.lines.push(line());
  };

  const first = firstConeRow(reformulation);
  for (let row = 0; row < zero; row++) add('equality', null, () => writer.linearRow(row, '='));
  for (let row = zero; row < zero + nonnegative; row++) add('inequality', null, () => writer.linearRow(row, '≤'));
  for (let cone = 0, row = first, next = 0; cone < secondOrder.length; row += secondOrder[cone++]) {
    const size = secondOrder[cone];
    const balance = hyperbolics[next]?.row === row - first ? hyperbolics[next++].balance : null;
    add(size, ownerName(reformulation, coneOwners[cone]).split('[')[0], () =>
      balance === null ? writer.cone(row, size) : writer.hyperbolic(row, size, balance),
    );
  }
  const all = [...parts.values()];
  for (const part of all) if (part.count > MAX_LINES) part.lines.length = SAMPLE_LINES;
  const conesFirst = [...all.filter(({ owner }) => owner !== null), ...all.filter(({ owner }) => owner === null)];
  return { objective: writer.objective(), parts: conesFirst, unlisted };
}
