// The worker's part in opening files. Faults come back as data, because comlink strips the fields of an error.
import { withData } from '../../solver-core/formats/data-section.ts';
import { checkFileSize } from '../../solver-core/formats/limits.ts';
import { isPrintable, toModelText } from '../../solver-core/formats/model-text.ts';
import { type Opened, openFile } from '../../solver-core/formats/open.ts';
import { bundle, completed, type GivenFile } from '../../solver-core/formats/script-bundle.ts';
import type { Column } from '../../solver-core/formats/table/column.ts';
import { Declarations } from '../../solver-core/formats/table/declarations.ts';
import { withTable } from '../../solver-core/formats/table/insert.ts';
import { expectationOf, isRowCount, type Mapping, withSubscripts } from '../../solver-core/formats/table/mapping.ts';
import { type Offer, offerMapping } from '../../solver-core/formats/table/offer.ts';
import { readTable, type TableChoices } from '../../solver-core/formats/table/read.ts';
import { type Reading, readModel } from '../../solver-core/language/read.ts';
import { type Diagnostic, InputError } from '../../solver-core/model/messages/diagnostic.ts';
import { children, type Expr } from '../../solver-core/model/expression.ts';
import type { Problem } from '../../solver-core/model/problem.ts';

// The project's types describe a window, where this reader does not exist.
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const PREVIEWED_ROWS = 5;

export interface FileFault {
  readonly kind: 'error';
  readonly diagnostic: Diagnostic;
}

/** A problem that is too large to edit as text. */
export interface LargeImport {
  readonly kind: 'large';
  readonly format: string;
  readonly sense: 1 | -1;
  readonly counts: readonly (readonly [what: string, count: number])[];
}

export interface TextImport {
  readonly kind: 'model' | 'data' | 'table';
  readonly text: string;
  readonly warnings?: readonly Diagnostic[];
}

export interface TablePreview {
  readonly kind: 'preview';
  readonly rows: number;
  /** With their first rows only. */
  readonly columns: readonly (Column & { readonly isRowCount: boolean })[];
  readonly warnings: readonly Diagnostic[];
  readonly offer: Offer;
  /** The model's parameters with subscripts, those of them that it uses, and those with two subscripts. */
  readonly parameters: readonly string[];
  readonly used: readonly string[];
  readonly matrices: readonly string[];
  /** Every name that the objective or a constraint depends on, declared or not. */
  readonly needed: readonly string[];
}

function orFault<T>(work: () => T): T | FileFault {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return { kind: 'error', diagnostic: error.diagnostic };
    throw error;
  }
}

function readFile(file: File): Opened {
  return orFault(() => {
    checkFileSize(file.size);
    return openFile(new Uint8Array(new FileReaderSync().readAsArrayBuffer(file)), file.name);
  });
}

/** For a file that is known to hold a problem. */
export function readImport(file: File): Reading {
  const opened = readFile(file);
  if (opened.kind !== 'problem') throw new Error(`${file.name} could not be read again.`);
  return { problem: opened.problem, diagnostics: opened.warnings, sliders: [], symbols: [] };
}

function countsOf({ variables, linear, constraints, objective }: Problem): LargeImport['counts'] {
  const equalities = linear.lower.filter((lower, i) => lower === linear.upper[i]).length;
  const coneSize = (body: Expr): number => {
    const norm = [body, ...children(body)].find((part) => part.kind === 'norm');
    return norm?.rows ? norm.rows.count + 1 : 0;
  };
  const cones = constraints.map(({ body }) => coneSize(body)).filter(Boolean);
  return [
    ['Variables', variables.count],
    ['Linear equalities', equalities],
    ['Linear inequalities', linear.matrix.rows - equalities],
    ['Coefficients in these rows', linear.matrix.value.length],
    ['Second-order cones', cones.length],
    ['Entries of the largest cone', cones.reduce((largest, size) => Math.max(largest, size), 0)],
    ['Other constraints', constraints.length - cones.length],
    ['Quadratic terms in the objective', objective.kind === 'sum' ? objective.terms.length : 0],
  ];
}

function open(file: File): TextImport | LargeImport | FileFault {
  const opened = readFile(file);
  if (opened.kind !== 'problem') return opened;
  const { problem, format, warnings } = opened;
  if (isPrintable(problem)) return { kind: 'model', text: toModelText(problem, file.name), warnings };
  return { kind: 'large', format, sense: problem.sense, counts: countsOf(problem).filter(([, count]) => count > 0) };
}

function previewTable(modelText: string, text: string, choices: TableChoices): TablePreview | FileFault {
  return orFault(() => {
    const model = new Declarations(modelText);
    const table = readTable(text, choices, expectationOf(model));
    const parameters = model.parameters.filter(({ axes }) => axes.length > 0).map(({ name }) => name);
    return {
      kind: 'preview',
      rows: table.lines.length,
      columns: table.columns.map((column) => ({
        ...column,
        cells: column.cells.slice(0, PREVIEWED_ROWS),
        values: column.values.slice(0, PREVIEWED_ROWS),
        isRowCount: isRowCount(table, column),
      })),
      warnings: table.warnings,
      offer: offerMapping(model, table),
      parameters,
      used: parameters.filter((name) => model.used.has(name)),
      matrices: withSubscripts(model, 2).map(({ name }) => name),
      needed: [...model.used],
    };
  });
}

/** A model that reads now must still read afterwards. One that lacks its data cannot be held to that. */
function changed(model: string, change: () => Omit<TextImport, 'kind'>): TextImport | FileFault {
  return orFault(() => {
    const { text, warnings } = change();
    const fault = readModel(text).diagnostics.find(({ severity }) => severity === 'error');
    if (fault && readModel(model).problem) throw new InputError(`The data does not fit the model. ${fault.message}`);
    return { kind: 'model', text, warnings };
  });
}

function addTable(modelText: string, text: string, choices: TableChoices, mapping: Mapping): TextImport | FileFault {
  const model = new Declarations(modelText);
  return changed(modelText, () => {
    // The preview has shown the warnings of the reading.
    const table = { ...readTable(text, choices, expectationOf(model)), warnings: [] };
    return withTable(model, table, mapping);
  });
}

export const files = {
  open,
  previewTable,
  /** Joins a script with its files. The script is one of them, or else the model that is open. */
  joinScript: (model: string, texts: readonly GivenFile[]) => orFault(() => completed(model, texts) ?? bundle(texts)),
  addData: (model: string, data: string) => changed(model, () => ({ text: withData(model, data) })),
  addTable,
};
