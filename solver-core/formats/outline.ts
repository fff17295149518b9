// A model's text as a list of statements, which is enough to put data into it without disturbing the rest.
import { type Token, tokenize } from '../language/lexer.ts';
import type { Span } from '../model/messages/diagnostic.ts';

export interface OutlineStatement extends Span {
  /** Without comments and the closing semicolon. */
  readonly tokens: readonly Token[];
  readonly isData: boolean;
}

export interface Edit extends Span {
  readonly insert: string;
}

export const isWord = ({ tokens }: OutlineStatement, word: string): boolean =>
  tokens.length === 1 && tokens[0].text === word;

export function outline(text: string, startsInData = false): OutlineStatement[] {
  const statements: OutlineStatement[] = [];
  let isData = startsInData;
  let tokens: Token[] = [];
  for (const token of tokenize(text)) {
    if (token.kind === 'comment') continue;
    if (token.kind !== 'operator' || token.text !== ';') tokens.push(token);
    else if (tokens.length > 0) {
      const statement = { tokens, isData, from: tokens[0].from, to: token.to };
      statements.push(statement);
      isData = isWord(statement, 'data') || (isData && !isWord(statement, 'model'));
      tokens = [];
    }
  }
  return statements;
}

/** The edits must not overlap. */
export function edited(text: string, edits: readonly Edit[]): string {
  return edits
    .toSorted((a, b) => b.from - a.from)
    .reduce((result, { from, to, insert }) => result.slice(0, from) + insert + result.slice(to), text);
}
