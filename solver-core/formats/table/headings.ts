// Compares the headings of a table with the names of a model.
import { nearest } from '../../language/messages.ts';

const MIN_ABBREVIATION = 3;

/** Without a unit in brackets, or after a slash. */
export const withoutUnit = (heading: string): string => heading.replace(/\s[([].*|(?<=.)[([]\D.*|\s\/\s.*/s, '').trim();

/** Letter case, spaces and punctuation do not tell names apart. */
export const folded = (heading: string): string =>
  withoutUnit(heading)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, '');

export function nameIn(heading: string, names: readonly string[]): string | undefined {
  const [exact, loose] = [withoutUnit(heading), folded(heading)];
  return names.find((name) => name === exact) ?? names.find((name) => loose !== '' && folded(name) === loose);
}

/** The name that a heading misspells, abbreviates or spells out. */
export function nearMiss(heading: string, names: readonly string[]): string | undefined {
  const word = folded(heading);
  const words = heading.toLowerCase().split(/[^\p{L}\d]+/u);
  const overlaps = (name: string): boolean =>
    Math.min(name.length, word.length) >= MIN_ABBREVIATION && (word.includes(name) || name.includes(word));
  return nearest(word, names) ?? names.find((name) => overlaps(folded(name)) || words.includes(name.toLowerCase()));
}

/** What people write over a column that numbers the rows. */
export const isOwnHeading = (heading: string): boolean => /^(#|index|idx|id|key|no\.|nr\.?|row)$/i.test(heading);

/** The same, or what pandas and R write there. */
export const isIndexHeading = (heading: string): boolean =>
  isOwnHeading(heading) || /^(|unnamed: \d+|\.\.\.1|row\.?names?)$/i.test(heading);
