// The sections of an MPS file, and what reads the lines of each.
import { InputError } from '../../model/messages/diagnostic.ts';
import type { Lines } from '../lines.ts';
import { quoted, unsupported } from '../messages.ts';
import { continuesColumn, fieldsOf, isHeading, type Layout, mpsLines } from './cards.ts';
import { QuadraticForm } from './quadratic.ts';
import { MpsTables, type MpsRow } from './tables.ts';

type Section = (fields: string[]) => void;

/** Reads a symmetric Q, given whole or as one triangle, and adds scale * x'Qx to a row. */
function quadraticSection(
  tables: MpsTables,
  lines: Lines,
  row: MpsRow | undefined,
  scale: number,
  isTriangle: boolean,
): Section {
  if (!row) return tables.fail('A quadratic objective needs a row of type N.');
  const form = (row.quadratic ??= new QuadraticForm());
  const listed = new Set<number>();
  return (line) => {
    const fields = tables.withoutComment(line, 3);
    if (fields.length !== 3 && fields.length !== 5) tables.expected('two columns and a value');
    const i = tables.column(fields[0]).position;
    for (let k = 1; k < fields.length; k += 2) {
      const j = tables.column(fields[k]).position;
      const isMirrored = isTriangle && i !== j;
      if (isMirrored && listed.add(i * tables.columns.size + j).has(j * tables.columns.size + i)) {
        tables.fail('This entry and its mirror image are both listed. List one triangle, or name the section QMATRIX.');
      }
      const weight = scale * lines.real(fields[k + 1]);
      form.add(i, j, weight);
      if (isMirrored) form.add(j, i, weight);
    }
  };
}

function coneSection(tables: MpsTables, [name, ...rest]: string[]): Section {
  const type = rest.at(-1)?.toUpperCase() ?? '';
  if (/^[PD]EXP$/.test(type)) tables.fail(unsupported('exponential cones'));
  if (/^[PD]POW$/.test(type)) tables.fail(unsupported('power cones'));
  if (!/^R?QUAD$/.test(type)) tables.expected('a name and the cone type QUAD or RQUAD');
  const members: number[] = [];
  tables.cones.push({ name, rotated: type === 'RQUAD', members });
  return (fields) => members.push(tables.column(tables.withoutComment(fields, 1).join(' ')).position);
}

function columnsSection(tables: MpsTables, lines: Lines, layout: Layout): Section {
  let name: string | undefined;
  return (fields) => {
    if (name !== undefined && continuesColumn(lines, layout)) fields.unshift(name);
    [name] = fields;
    tables.addCoefficients(fields);
  };
}

function openSection(tables: MpsTables, lines: Lines, layout: Layout, heading: string): Section {
  const words = lines.words().slice(1);
  const argument = words.join(' ');
  const inlineOrBelow = (section: Section): Section => (argument && section(words), section);
  switch (heading) {
    case 'OBJSENSE':
    case 'OBJSENS':
    case 'OBJSEN':
      return inlineOrBelow(([word]) => tables.setSense(word));
    case 'OBJNAME':
      return inlineOrBelow((fields) => (tables.objectiveName = fields.join(' ')));
    case 'ROWS':
    case 'LAZYCONS':
    case 'USERCUTS':
      return (fields) => tables.addRow(fields);
    case 'COLUMNS':
      return columnsSection(tables, lines, layout);
    case 'RHS':
    case 'RANGES':
      return (fields) => tables.setSides(heading, fields);
    case 'BOUNDS':
      return (fields) => tables.setBound(fields);
    case 'QUADOBJ':
    case 'QMATRIX':
      return quadraticSection(tables, lines, tables.objective, 0.5, heading === 'QUADOBJ');
    case 'QSECTION':
      return quadraticSection(tables, lines, argument ? tables.row(argument) : tables.objective, 0.5, true);
    case 'QCMATRIX':
      return quadraticSection(tables, lines, tables.row(argument), 1, false);
    case 'CSECTION':
      return coneSection(tables, words);
    case 'SOS':
      return () => tables.fail(unsupported('special ordered sets (SOS)'));
    case 'INDICATORS':
      return () => tables.fail(unsupported('indicator constraints on integer variables'));
    case 'GENCONS':
      return () => tables.fail(unsupported('general constraints (GENCONS)'));
    case 'PWLOBJ':
      return () => tables.fail(unsupported('a piecewise-linear objective (PWLOBJ)'));
    case 'SCENARIOS':
      return () => tables.fail('The file holds several scenarios. Write each as a problem of its own.');
    case 'ENDATA':
      return () => tables.warn('The text after ENDATA was not read.');
    default:
      return () => tables.expected('ROWS');
  }
}

/** Whether a line names what its section is about, although it begins like a comment or a heading. */
function isEntry(tables: MpsTables, lines: Lines, heading: string): boolean {
  if (/^(Q|CSECTION)/.test(heading)) return lines.isIndented && tables.columns.has(lines.word(0));
  if (!/^(COLUMNS|RHS|RANGES)$/.test(heading) || lines.fields < 3) return false;
  const isCone = /^CSECTION$/i.test(lines.word(0));
  return !isCone && tables.rows.has(lines.word(1)) && /^[+-]?\.?\d/.test(lines.word(2));
}

function parseAs(text: string, layout: Layout): MpsTables {
  const lines = mpsLines(text);
  const tables = new MpsTables(lines);
  let heading = 'NAME';
  let section = openSection(tables, lines, layout, heading);
  // Reading goes on after ENDATA, because some files put their quadratic part there.
  while (lines.next()) {
    if (lines.isIndented && lines.word(0).startsWith('*')) {
      if (!isEntry(tables, lines, heading)) continue;
      tables.warn('A name begins with "*". Its line was read as data: a comment has its "*" in the first column.');
    }
    if (isHeading(lines) && !isEntry(tables, lines, heading)) {
      heading = lines.word(0).toUpperCase();
      if (heading === 'ROWS' && tables.columns.size > 0) tables.fail('The file holds a second problem.');
      section = openSection(tables, lines, layout, heading);
    } else if (lines.fields === 1 && !lines.isIndented && !/^(OBJ|CSECTION|ENDATA)/.test(heading)) {
      tables.fail(`${quoted(lines.word(0))} is not a section of MPS that Semicone reads.`);
    } else {
      const fields = fieldsOf(lines, /^(OBJSEN|ENDATA)/.test(heading) ? 'free' : layout);
      if (fields.length > 0) section(fields);
    }
  }
  if (heading !== 'ENDATA') tables.fail(`The file ends inside ${heading}, without ENDATA: it is cut short.`);
  return tables;
}

/** Names with spaces need the fixed layout. When neither layout fits, the one that read further knows the fault. */
export function parseMps(text: string): MpsTables {
  const errors: InputError[] = [];
  for (const layout of ['free', 'fixed'] as const) {
    try {
      return parseAs(text, layout);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors.push(error);
    }
  }
  const [free, fixed] = errors;
  throw (fixed.diagnostic.line ?? 0) > (free.diagnostic.line ?? 0) ? fixed : free;
}
