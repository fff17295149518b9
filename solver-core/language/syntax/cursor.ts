import type { Span } from '../../model/messages/diagnostic.ts';
import { type Token, tokenAt } from '../lexer.ts';
import type { Word } from './tree.ts';

/** Keywords that can never be a name. The others are keywords only where they make sense as one. */
const RESERVED = new Set(
  `in by within if then else and or not mod div less default dimen integer binary symbolic s.t. Infinity
   set param var minimize maximize`.split(/\s+/),
);

export const isWord = (token: Token): boolean => token.kind === 'name' || token.kind === 'keyword';
export const isName = (token: Token): boolean => isWord(token) && !RESERVED.has(token.text);
export const spells = (token: Token, text: string): boolean => token.text === text && token.kind !== 'string';

/** A place in the tokens of a text. It scans on demand, because a data section has tokens of its own. */
export class Cursor {
  readonly text: string;
  previous: Token;
  token: Token;
  /** How deep the expression being parsed is. */
  depth = 0;

  constructor(text: string, from: number) {
    this.text = text;
    this.previous = { kind: 'operator', text: ';', from, to: from };
    this.token = this.after(this.previous);
  }

  after({ to }: Span): Token {
    let token = tokenAt(this.text, to);
    while (token.kind === 'comment') token = tokenAt(this.text, token.to);
    return token;
  }

  advance(): Token {
    this.previous = this.token;
    this.token = this.after(this.token);
    return this.previous;
  }

  /** Goes on after the `;` that ends at a position. */
  resume(to: number): void {
    this.token = { kind: 'operator', text: ';', from: to - 1, to };
    this.advance();
  }

  at(text: string): boolean {
    return spells(this.token, text);
  }

  accept(text: string): boolean {
    if (!this.at(text)) return false;
    this.advance();
    return true;
  }

  word(): Word {
    const { text, from, to } = this.advance();
    return { text, span: { from, to } };
  }

  get atEnd(): boolean {
    return this.token.kind === 'end';
  }

  get startsLine(): boolean {
    return /[\n\r]/.test(this.text.slice(this.previous.to, this.token.from));
  }

  spanFrom(from: number): Span {
    return { from, to: this.previous.to };
  }

  /** Whether the cursor is at `name:` or `name {...}:`. */
  get atLabel(): boolean {
    if (!isWord(this.token)) return false;
    let next = this.after(this.token);
    if (next.kind === 'string') next = this.after(next);
    if (this.token.kind === 'name' && spells(next, '{')) return !this.token.text.endsWith('_');
    for (let open = 0; open > 0 || spells(next, '{'); next = this.after(next)) {
      if (next.kind === 'end' || spells(next, ';')) return false;
      open += spells(next, '{') ? 1 : spells(next, '}') ? -1 : 0;
    }
    return spells(next, ':');
  }
}
