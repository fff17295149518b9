import type { InputError, Span } from '../../model/messages/diagnostic.ts';
import { counted, quoted } from '../../model/messages/wording.ts';
import { fault } from '../messages.ts';
import type { DataItem, DataStatement, Member } from '../syntax/tree.ts';

/** The subscripts of a slice; null stands for a `*`, which the entries fill. */
type Template = readonly (Member | null)[];
type OnEntry = (tuple: Member[], values: readonly DataItem[], span: Span) => void;

const freePlaces = (template: Template): number => template.filter((member) => member === null).length;

function filled(template: Template, labels: readonly DataItem[]): Member[] {
  let next = 0;
  return template.map((member) => member ?? labels[next++].value);
}

/** Groups the items of one data statement into entries, through lists, slices and tables. */
export class DataReader {
  private readonly statement: DataStatement;
  private readonly source: string;
  private position = 0;

  constructor(statement: DataStatement, source: string) {
    this.statement = statement;
    this.source = source;
  }

  accept(mark: string): boolean {
    const isThere = this.item?.isMark === true && this.item.value === mark;
    if (isThere) this.position++;
    return isThere;
  }

  value(expected: string): DataItem {
    if (!this.item || this.item.isMark) throw this.unexpected(expected);
    return this.statement.items[this.position++];
  }

  /** The values up to the next mark. */
  values(): DataItem[] {
    const values = [];
    while (this.item && !this.item.isMark) values.push(this.value(''));
    return values;
  }

  valuesUntil(mark: string): DataItem[] {
    const values = this.values();
    if (!this.accept(mark)) throw this.unexpected(quoted(mark));
    return values;
  }

  readDefault(): DataItem | null {
    if (this.item?.value !== 'default') return null;
    this.position++;
    return this.value('the default value');
  }

  /** Reads the rest. An entry of a list has `dimension` subscripts and `width` values; one of a table has one value. */
  readEntries(dimension: number, width: number, onEntry: OnEntry): void {
    let template: Template = Array<null>(dimension).fill(null);
    let isTransposed = false;
    let count = 0;
    while (this.item) {
      const start = this.item;
      if (this.accept(':=')) continue;
      if (this.acceptTransposition()) {
        isTransposed = true;
        if (this.item && !this.item.isMark) this.readTable(template, true, onEntry);
      } else if (this.accept('[') || this.accept('(')) {
        const slice = this.readTemplate(start, dimension);
        if (width === 0 && freePlaces(slice) === 0) onEntry(filled(slice, []), [], start);
        else [template, isTransposed] = [slice, false];
      } else if (width <= 1 && this.accept(':')) {
        this.readTable(template, isTransposed, onEntry);
      } else {
        if (dimension === 0 && count++ > 0) throw this.unexpected('“;” after the one value of a scalar');
        const labels = this.readLabels(freePlaces(template));
        onEntry(filled(template, labels), this.readCells(width, start), start);
      }
    }
  }

  private get item(): DataItem | undefined {
    return this.statement.items[this.position];
  }

  private unexpected(expected: string, place?: Span): InputError {
    const { item, statement } = this;
    const found = item ? `found ${quoted(String(item.value))}` : 'the statement ends';
    const hint = /\s-?\d+,\d+[\s;]/.test(this.source) ? ' Write decimals with a point, not a comma.' : '';
    return fault(
      `Expected ${expected}, but ${found}.${hint}`,
      item ?? place ?? statement.items.at(-1) ?? statement.span,
    );
  }

  private acceptTransposition(): boolean {
    const next = this.statement.items.slice(this.position, this.position + 3);
    const isThere = next.map(({ value }) => value).join('') === '(tr)';
    if (isThere) this.position += 3;
    return isThere;
  }

  private readTemplate(open: DataItem, dimension: number): Template {
    const template = [];
    const close = open.value === '[' ? ']' : ')';
    while (!this.accept(close)) template.push(this.accept('*') ? null : this.value(`a subscript, * or ${close}`).value);
    if (template.length === dimension) return template;
    throw fault(`Expected ${counted(dimension, 'component')} here, but found ${template.length}.`, open);
  }

  private readLabels(count: number): DataItem[] {
    return Array.from({ length: count }, () => this.value('a subscript or member'));
  }

  /** A cell is a value, or a `.` for none. */
  private readCells(count: number, row: DataItem): DataItem[] {
    return Array.from({ length: count }, () => {
      const { item } = this;
      if (this.accept('.')) return item!;
      if (!item || item.isMark) {
        const place = item ? '' : ' (each entry starts with its subscript)';
        throw this.unexpected(`${counted(count, 'value')} after ${quoted(String(row.value))}${place}`, row);
      }
      return this.value('');
    });
  }

  /** Row labels fill the first free places and column labels the last; `(tr)` swaps them. */
  private readTable(template: Template, isTransposed: boolean, onEntry: OnEntry): void {
    const start = this.item ?? this.statement.span;
    const headers = [this.values()];
    while (this.accept(':')) headers.push(this.values());
    if (!this.accept(':=')) throw this.unexpected('“:=” after the labels of the columns');
    const labelCount = freePlaces(template) - headers.length;
    if (labelCount < 1 || headers.some((header) => header.length !== headers[0].length)) {
      throw fault(`This table does not fit ${counted(freePlaces(template), 'subscript')}.`, start);
    }
    while (this.item && !this.item.isMark) {
      const row = this.readLabels(labelCount);
      this.readCells(headers[0].length, row[0]).forEach((cell, k) => {
        const column = headers.map((header) => header[k]);
        onEntry(filled(template, isTransposed ? [...column, ...row] : [...row, ...column]), [cell], cell);
      });
    }
  }
}
