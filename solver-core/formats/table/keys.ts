// The cells of a column as subscripts.
import type { Column } from './column.ts';
import { asMember } from './declarations.ts';
import { isNumeric } from './numbers.ts';

/** As the data section spells them. */
export const keysIn = ({ cells, values, isText }: Column): string[] =>
  cells.map((cell, i) =>
    !isText && isNumeric(cell) && Number.isFinite(values[i]) ? String(values[i]) : asMember(cell),
  );

/** Whether the values are start, start + 1 and so on, in any order and with any repetition. */
export function isRun(values: readonly number[], start: number): boolean {
  const { size } = new Set(values);
  return values.every((value) => Number.isInteger(value) && value >= start && value < start + size);
}
