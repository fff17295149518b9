// MATLAB's arrays, as a MAT file stores them. An array's contents are read only when they are asked for.
import { InputError } from '../../model/messages/diagnostic.ts';
import { unsupported } from '../messages.ts';
import { damaged, type Element, elementsOf, fileElements, MATRIX, numbersOf, textOf } from './elements.ts';

const CLASS = { struct: 2, sparse: 5, firstNumeric: 6, lastNumeric: 15, opaque: 17 } as const;
const COMPLEX_FLAG = 0x800;

export class MatArray {
  readonly name: string;
  readonly rows: number = 0;
  readonly columns: number = 0;
  private readonly flags: number = CLASS.firstNumeric;
  private readonly parts: Generator<Element, void>;

  /** The field of a struct has no name of its own, and when it is empty it may have no parts at all. */
  constructor(element: Element, fieldName = '') {
    if (element.type !== MATRIX) throw damaged('an element is not an array');
    this.parts = elementsOf(element);
    this.name = fieldName;
    if (element.bytes.length === 0) return;
    [this.flags] = numbersOf(this.nextPart());
    if (this.kind === CLASS.opaque) return;
    const dimensions = numbersOf(this.nextPart());
    if (dimensions.length < 2 || !dimensions.every(isCount)) throw damaged('an array has no valid size');
    this.rows = dimensions[0];
    this.columns = dimensions.subarray(1).reduce((all, size) => all * size);
    this.name = textOf(this.nextPart()) || fieldName;
  }

  get length(): number {
    return this.rows * this.columns;
  }

  /** Visits the nonzero entries. Like `fields`, it can be called once. */
  forEachEntry(visit: (row: number, column: number, value: number) => void): void {
    if (this.length === 0) return;
    if (this.kind < CLASS.sparse || this.kind > CLASS.lastNumeric)
      throw new InputError(`${this.name} must be numeric.`);
    if (this.flags & COMPLEX_FLAG) throw new InputError(unsupported(`complex numbers in ${this.name}`));
    const take = (row: number, column: number, value: number): void => {
      if (!Number.isFinite(value)) throw new InputError(`${this.name}(${row + 1},${column + 1}) is ${value}.`);
      if (value !== 0) visit(row, column, value);
    };
    if (this.kind === CLASS.sparse) return this.forEachSparseEntry(take);
    const values = numbersOf(this.nextPart());
    if (values.length !== this.length) throw damaged(`${this.name} has the wrong number of entries`);
    values.forEach((value, k) => take(k % this.rows, Math.floor(k / this.rows), value));
  }

  /** The caller has checked `length`. */
  toVector(): Float64Array {
    const vector = new Float64Array(this.length);
    this.forEachEntry((row, column, value) => (vector[column * this.rows + row] = value));
    return vector;
  }

  fields(): Map<string, MatArray> {
    if (this.kind !== CLASS.struct || this.length !== 1) throw new InputError(`${this.name} must be one struct.`);
    const [width] = numbersOf(this.nextPart());
    const names = this.nextPart().bytes;
    const fields = new Map<string, MatArray>();
    for (let at = 0; at < names.length; at += width) {
      const [name] = textOf({ bytes: names.subarray(at, at + width) }).split('\0');
      fields.set(name, new MatArray(this.nextPart(), `${this.name}.${name}`));
    }
    return fields;
  }

  private get kind(): number {
    return this.flags & 0xff;
  }

  private forEachSparseEntry(take: (row: number, column: number, value: number) => void): void {
    const [row, start, value] = [0, 1, 2].map(() => numbersOf(this.nextPart()));
    const count = Math.min(row.length, value.length);
    const isOrdered = start.every((at, k) => isCount(at) && at <= (start[k + 1] ?? count));
    if (start.length !== this.columns + 1 || start[0] !== 0 || !isOrdered)
      throw damaged(`${this.name} has no valid columns`);
    for (let column = 0; column < this.columns; column++) {
      for (let k = start[column]; k < start[column + 1]; k++) {
        if (!isCount(row[k]) || row[k] >= this.rows) throw damaged(`${this.name} has an entry outside its rows`);
        take(row[k], column, value[k]);
      }
    }
  }

  private nextPart(): Element {
    const part = this.parts.next();
    if (part.done) throw damaged('an array is incomplete');
    return part.value;
  }
}

export const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0;

export function readArrays(file: Uint8Array): Map<string, MatArray> {
  const arrays = new Map<string, MatArray>();
  for (const element of fileElements(file)) {
    const array = new MatArray(element);
    arrays.set(array.name, array);
  }
  return arrays;
}
