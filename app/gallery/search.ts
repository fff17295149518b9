import { type Item, ITEMS } from './items.ts';
import type { Previews } from './thumbnails/preview.ts';

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** With and without hyphens, so that "low pass" and "lowpass" both find a low-pass filter. */
const indexOf = (text: string): string[] => wordsOf(`${text} ${text.replaceAll('-', '')}`);

/** Only the start of a word counts: "dual" is not in "residual". A plural finds its singular. */
const holds = (words: readonly string[], sought: string): boolean =>
  words.some((word) => word.startsWith(sought) || (word.length > 1 && `${word}s` === sought));

/** The items that hold every word of the search: first those with it in the title, last those only of that class. */
export function find(search: string, previews: Previews): Item[] {
  const sought = wordsOf(search);
  const rankOf = ({ address, title, keywords, topic, text }: Item): number => {
    const fields = [title, keywords, `${topic} ${text}`, previews[address].terms].map(indexOf);
    const places = sought.map((word) => fields.findIndex((words) => holds(words, word)));
    return places.includes(-1) ? Infinity : places.reduce((sum, place) => sum + place, 0);
  };
  return ITEMS.map((item) => ({ item, rank: rankOf(item) }))
    .filter(({ rank }) => rank < Infinity)
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}
