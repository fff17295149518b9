// SeDuMi's form: minimize c'x subject to Ax = b, with x in the cones that K lists.
import { type Diagnostic, InputError } from '../../model/messages/diagnostic.ts';
import { SumBuilder } from '../../model/sum-builder.ts';
import { Triplets } from '../coordinates.ts';
import { type Imported, ProblemDraft, variableTerms } from '../draft.ts';
import { checkCount } from '../limits.ts';
import { quoted, unsupported } from '../messages.ts';
import { isCount, type MatArray, readArrays } from './arrays.ts';

const REFUSED_FIELDS = {
  s: 'semidefinite cones',
  z: 'semidefinite cones',
  e: 'exponential cones',
  ep: 'exponential cones',
  ed: 'exponential cones',
  p: 'power cones',
  xcomplex: 'complex variables',
  scomplex: 'complex variables',
  ycomplex: 'complex constraints',
};

const CONE_FIELDS = ['f', 'l', 'q', 'r'];
/** What other solvers call the parts of a problem that SeDuMi's form lacks. */
const FOREIGN_PARTS = /^(Aeq|beq|Aineq|bineq|lb|ub|lo|hi|l|u|rl|ru|lhs|rhs|sense|ctype|vtype|intcon|H|P|Q|c0|c_mult)$/i;

interface Cones {
  readonly free: number;
  readonly nonnegative: number;
  readonly plain: readonly number[];
  readonly rotated: readonly number[];
}

const total = (sizes: readonly number[]): number => sizes.reduce((sum, size) => sum + size, 0);

function readCones(fields: Map<string, MatArray>, warn: (message: string) => void): Cones {
  // Zero and the empty array both mean "none".
  function entries(name: string): number[] {
    const values: number[] = [];
    fields.get(name)?.forEachEntry((_row, _column, value) => values.push(value));
    return values;
  }
  for (const [name, feature] of Object.entries(REFUSED_FIELDS)) {
    if (entries(name).length > 0) throw new InputError(unsupported(`${feature} (K.${name})`));
  }
  for (const [name, { length }] of fields) {
    const isKnown = CONE_FIELDS.includes(name) || Object.hasOwn(REFUSED_FIELDS, name);
    if (!isKnown && length > 0) warn(`The field ${quoted(name)} of K was not read.`);
  }
  const [free, nonnegative, plain, rotated] = CONE_FIELDS.map((name) => {
    const sizes = entries(name);
    if (!sizes.every(isCount)) throw new InputError(`K.${name} must hold whole numbers that are not negative.`);
    return sizes;
  });
  if (rotated.includes(1)) throw new InputError('A rotated cone in K.r needs at least two entries.');
  return { free: total(free), nonnegative: total(nonnegative), plain, rotated };
}

function required(arrays: Map<string, MatArray>, ...names: string[]): MatArray {
  const array = names.map((name) => arrays.get(name)).find(Boolean);
  if (array) return array;
  const found = [...arrays.keys()].slice(0, 8).map(quoted).join(', ') || 'nothing';
  throw new InputError(
    `The MAT file has no ${names.join(' or ')}. SeDuMi's form needs A or At, b and c; it holds ${found}.`,
  );
}

/** As in SeDuMi, a single zero stands for a vector of them. */
function vectorOf(array: MatArray, length: number, what: string): Float64Array {
  if (array.length === length) return array.toVector();
  if (array.length <= 1 && !array.toVector()[0]) return new Float64Array(length);
  throw new InputError(`${array.name} has ${array.length} entries, but there are ${length} ${what}.`);
}

/** Without K, SeDuMi solves a linear program in standard form. Other solvers' forms have no K either. */
function nonnegativeOrthant(arrays: Map<string, MatArray>, warn: (message: string) => void): Cones {
  const [A, b, c] = [required(arrays, 'A', 'At'), required(arrays, 'b'), required(arrays, 'c', 'C')];
  const other = [...arrays.keys()].find((name) => FOREIGN_PARTS.test(name) || /^(k|cones?|dims)$/.test(name));
  if (other) throw new InputError(`The MAT file has ${quoted(other)} and no K, so it is not in SeDuMi's form.`);
  warn('The MAT file has no K, so it was read as Ax = b with x >= 0. Was it cut short, or saved without K?');
  const n = c.length > 1 || A.length === 0 ? c.length : A.rows === b.length ? A.columns : A.rows;
  if (A.length > 0 && A.rows !== n && A.columns !== n) {
    throw new InputError(`${c.name} has ${n} entries, but ${A.name} is ${A.rows} by ${A.columns}.`);
  }
  return { free: 0, nonnegative: n, plain: [], rotated: [] };
}

/** Variables, rows and cones are numbered from 1, as in MATLAB. */
export function readMat(file: Uint8Array): Imported {
  const arrays = readArrays(file);
  if (arrays.has('blk') && !arrays.has('K')) {
    throw new InputError("The MAT file is in SDPT3's form, with blk. Semicone reads SeDuMi's: A or At, b, c and K.");
  }
  const warnings: Diagnostic[] = [];
  const warn = (message: string): void => void warnings.push({ severity: 'warning', message });
  const K = arrays.get('K');
  const cones = K && K.length > 0 ? readCones(K.fields(), warn) : nonnegativeOrthant(arrays, warn);
  const unread = [...arrays.keys()].filter((name) => FOREIGN_PARTS.test(name));
  if (unread.length > 0)
    warn(`SeDuMi's form has no place for ${unread.map(quoted).join(', ')}; only A, b, c and K were read.`);
  const n = checkCount('variables', cones.free + cones.nonnegative + total(cones.plain) + total(cones.rotated));
  const A = required(arrays, 'A', 'At');
  if (A.length > 0 && A.rows !== n && A.columns !== n) {
    throw new InputError(`K describes ${n} variables, but ${A.name} is ${A.rows} by ${A.columns}.`);
  }
  // Files hold either orientation under either name, so the name decides only for a square matrix.
  const isTransposed = A.rows === A.columns ? A.name === 'At' : A.rows === n;
  if (A.rows === A.columns && n > 1) {
    warn(`${A.name} is square, so its name decided that each ${isTransposed ? 'column' : 'row'} is a constraint.`);
  }
  const m = checkCount('rows', A.length / Math.max(n, 1));
  const entries = new Triplets();
  A.forEachEntry((i, j, value) => (isTransposed ? entries.add(j, i, value) : entries.add(i, j, value)));
  const b = vectorOf(required(arrays, 'b'), m, 'rows');
  const c = vectorOf(required(arrays, 'c', 'C'), n, 'variables');

  const draft = new ProblemDraft(n, { variable: (j) => `x[${j + 1}]`, row: (i) => `row[${i + 1}]` });
  const rows = { matrix: entries.toMatrix(m, n), constant: new Float64Array(m) };
  b.forEach((value, i) => draft.addRow(rows, i, value, value));
  let first = cones.free + cones.nonnegative;
  draft.lower.fill(0, cones.free, first);
  [...cones.plain, ...cones.rotated].forEach((size, k) => {
    draft.addCone(`cone[${k + 1}]`, { terms: variableTerms, first, size, rotated: k >= cones.plain.length });
    first += size;
  });
  const objective = c.reduce((sum, value, j) => sum.addVariable(j, value), new SumBuilder());
  return { problem: draft.finish(objective.finishSum(), 1), warnings };
}
