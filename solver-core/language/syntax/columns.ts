// Columnwise models and networks: `node`, and the phrases by which a variable enters earlier rows.
import type { Span } from '../../model/messages/diagnostic.ts';
import { type Token, tokenAt, tokenize } from '../lexer.ts';
import { type Cursor, isName, isWord, spells } from './cursor.ts';
import { infixLevel, LEVEL, parseBraces, parseExpression } from './expressions.ts';
import { expectMark, unexpected } from './mistakes.ts';
import { type ColumnPhrase, isBareName, isDeclaration, type Node, type NodeOf, type Statement } from './tree.ts';

/** Each stands for the terms that later variables bring to a row, unless the model declares the name. */
export const PLACEHOLDER = /^(to_come|net_in|net_out)$/;
export const PHRASE = /^(coeff|cover|obj|from|to)$/;

const placeholder = (text: string, span: Span): Node => ({
  kind: 'reference',
  name: { text, span },
  subscripts: [],
  span,
});

/** No expression has two names in a row, so a model may still call something `node` or `arc`. */
export const startsNetworkStatement = (token: Token, next: Token): boolean =>
  token.kind === 'name' && /^(node|arc)$/.test(token.text) && isName(next) && infixLevel(next) === 0;

export const startsPhrase = (token: Token, next: Token): boolean =>
  isWord(token) && PHRASE.test(token.text) && (spells(next, '{') || isName(next));

/** What a node means when it states no condition: all that comes in goes out. */
export function balance(span: Span): NodeOf<'comparison'> {
  const operands: Node[] = [placeholder('net_in', span), { kind: 'literal', value: 0, span }];
  return { kind: 'comparison', operands, relations: [{ relation: '=', span }], span };
}

export const toCome = (span: Span): Node => placeholder('to_come', span);

/** Not as an expression, which would take `to tank (1 - loss)` for a call. */
function parseRow(cursor: Cursor, keyword: ColumnPhrase['keyword']): NodeOf<'reference'> {
  const noun = keyword === 'obj' ? 'an objective' : keyword === 'from' || keyword === 'to' ? 'a node' : 'a constraint';
  if (!isName(cursor.token)) throw unexpected(cursor, `the name of ${noun}`);
  const name = cursor.word();
  const subscripts: Node[] = [];
  if (cursor.accept('[')) {
    do subscripts.push(parseExpression(cursor));
    while (cursor.accept(','));
    expectMark(cursor, ']');
  }
  return { kind: 'reference', name, subscripts, span: cursor.spanFrom(name.span.from) };
}

function atFactor(cursor: Cursor): boolean {
  const { token } = cursor;
  if (token.kind === 'number' || ['(', '-', '+', 'if'].some((mark) => cursor.at(mark))) return true;
  return isName(token) && !startsPhrase(token, cursor.after(token));
}

/** Reads `coeff {indexing} row[subscripts] value` or one of its relatives, if the cursor is at one. */
export function parsePhrase(cursor: Cursor): ColumnPhrase | null {
  if (!isWord(cursor.token) || !PHRASE.test(cursor.token.text)) return null;
  const { text, from } = cursor.advance();
  const keyword = text as ColumnPhrase['keyword'];
  const indexing = cursor.at('{') ? parseBraces(cursor) : null;
  const row = parseRow(cursor, keyword);
  const hasValue = keyword !== 'cover' && atFactor(cursor);
  if (!hasValue && (keyword === 'coeff' || keyword === 'obj')) throw unexpected(cursor, 'a coefficient');
  const value = hasValue ? parseExpression(cursor, LEVEL.union) : null;
  return { keyword, indexing, row, value, span: cursor.spanFrom(from) };
}

export const phrasesOf = (statements: readonly Statement[]): ColumnPhrase[] =>
  statements.filter(isDeclaration).flatMap(({ phrases }) => phrases ?? []);

/**
 * Gives a `to_come` to each objective that an `obj` phrase names. Only such a phrase tells that `minimize cost;`
 * names an objective, and is not an expression.
 */
export function completeObjectives(statements: Statement[], text: string, declared: ReadonlySet<string>): void {
  const named = new Set(phrasesOf(statements).flatMap(({ keyword, row }) => (keyword === 'obj' ? row.name.text : [])));
  statements.forEach((statement, k) => {
    if (statement.kind !== 'objective') return;
    const { name, body } = statement;
    const { span } = body;
    if (!name && isBareName(body) && named.has(body.name.text) && !declared.has(body.name.text)) {
      statements[k] = { ...statement, name: body.name, body: toCome(span) };
    } else if (name && named.has(name.text) && span !== name.span) {
      if (tokenize(text.slice(span.from, span.to)).some((token) => spells(token, 'to_come'))) return;
      statements[k] = { ...statement, body: { kind: 'sum', terms: [body, toCome(span)], signs: [1, 1], span } };
    }
  });
}

/** The names among some tokens that act as keywords where they stand, for highlighting. */
export function columnKeywords(all: readonly Token[]): Set<Token> {
  const tokens = all.filter(({ kind }) => kind !== 'comment');
  const found = new Set<Token>();
  const declared = new Set<string>();
  let opening = '';
  tokens.forEach((token, k) => {
    const [previous, next = tokenAt('', 0)] = [tokens[k - 1], tokens[k + 1]];
    const isFirst = !previous || spells(previous, ';');
    if (isFirst) opening = token.text;
    else if (/^(set|param|var)$/.test(previous.text)) return void declared.add(token.text);
    const isKeyword = isFirst
      ? startsNetworkStatement(token, next)
      : /^(var|arc)$/.test(opening) && previous.text !== 'arc' && startsPhrase(token, next);
    if (isKeyword || (token.kind === 'name' && PLACEHOLDER.test(token.text) && !declared.has(token.text)))
      found.add(token);
  });
  return found;
}
