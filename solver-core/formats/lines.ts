import { type Diagnostic, InputError } from '../model/messages/diagnostic.ts';
import { quoted } from './messages.ts';

const LINE_FEED = 10;
const DIGIT_ZERO = 48;
/** No line of these formats has as many; further fields are counted but not kept. */
const MAX_FIELDS = 8;
const FORTRAN_NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)d[+-]?\d+$/i;

const isBlank = (code: number): boolean => code <= 32 || code === 0xa0;

/** Walks over the lines of a text that have fields, without making a string for each. */
export class Lines {
  /** From 1. At the end of the text it stays on the last line. */
  number = 0;
  fields = 0;
  private lineStart = 0;
  private position = 0;
  private readonly from = new Int32Array(MAX_FIELDS);
  private readonly to = new Int32Array(MAX_FIELDS);

  constructor(
    private readonly text: string,
    private readonly startsComment: (code: number, field: number, column: number) => boolean,
  ) {}

  get line(): string {
    return this.text.slice(this.lineStart, this.position - 1);
  }

  get isIndented(): boolean {
    return this.from[0] > this.lineStart;
  }

  /** Moves to the next line with fields; false at the end of the text. */
  next(): boolean {
    const { text, from, to } = this;
    let at = this.position;
    let fields = 0;
    for (; fields === 0 && at < text.length; at++) {
      this.number++;
      this.lineStart = at;
      for (let code; at < text.length && (code = text.charCodeAt(at)) !== LINE_FEED;) {
        if (isBlank(code)) at++;
        else if (this.startsComment(code, fields, at - this.lineStart)) {
          const end = text.indexOf('\n', at);
          at = end < 0 ? text.length : end;
        } else {
          const start = at;
          while (at < text.length && !isBlank(text.charCodeAt(at))) at++;
          if (fields < MAX_FIELDS) {
            from[fields] = start;
            to[fields] = at;
          }
          fields++;
        }
      }
    }
    this.position = at;
    this.fields = fields;
    return fields > 0;
  }

  word(field: number): string {
    return this.text.slice(this.from[field], this.to[field]);
  }

  words(): string[] {
    const words: string[] = [];
    for (let field = 0; field < Math.min(this.fields, MAX_FIELDS); field++) words.push(this.word(field));
    return words;
  }

  natural(field: number): number {
    let value = 0;
    for (let at = this.from[field]; at < this.to[field]; at++) {
      const digit = this.text.charCodeAt(at) - DIGIT_ZERO;
      if (digit >= 0 && digit <= 9) value = 10 * value + digit;
      else throw this.error(`Expected a whole number, but found ${quoted(this.word(field))}.`);
    }
    return value;
  }

  real(word: string): number {
    // `Number` also reads an empty word, and the likes of 0x1F and 0b11.
    const value = word === '' || (word[0] === '0' && /^0[box]/i.test(word)) ? NaN : Number(word);
    if (Number.isFinite(value)) return value;
    if (FORTRAN_NUMBER.test(word)) return this.real(word.replace(/d/i, 'e'));
    if (!Number.isNaN(value)) throw this.error(`The number ${quoted(word)} is too large.`);
    const hint = /^[+-]?\d*,\d/.test(word) ? ' Write a decimal point, and no commas.' : '';
    throw this.error(`Expected a number, but found ${quoted(word)}.${hint}`);
  }

  error(message: string): InputError {
    return new InputError(message, { line: this.number });
  }

  warning(message: string): Diagnostic {
    return { severity: 'warning', message, line: this.number };
  }
}
