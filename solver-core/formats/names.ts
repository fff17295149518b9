import { FUNCTIONS } from '../model/calculus/functions.ts';
import { KEYWORDS } from '../language/lexer.ts';

const BUILT_IN = [...KEYWORDS, ...Object.keys(FUNCTIONS), 'norm', 'atan2', 'card', 'pi', 'end'];

/** Turns the names in a file into distinct names of the language. */
export class Names {
  private readonly taken: Set<string>;

  constructor(inUse: Iterable<string> = []) {
    this.taken = new Set([...BUILT_IN, ...inUse]);
  }

  /** `prefix` goes before a name that does not begin with a letter. */
  add(original: string, prefix: string): string {
    const letters = original
      .normalize('NFC')
      .replace(/\[(\d+)\]$/, '$1')
      .replace(/[^\p{L}\d_]+/gu, '_')
      .replace(/^_|_$/g, '');
    const stem = /^\p{L}/u.test(letters) ? letters : prefix + letters;
    let name = stem;
    for (let copy = 2; this.taken.has(name); copy++) name = `${stem}_${copy}`;
    this.taken.add(name);
    return name;
  }
}
