// Puts the statements of a data file into a model's text.
import { InputError } from '../model/messages/diagnostic.ts';
import { type Edit, edited, isWord, outline, type OutlineStatement } from './outline.ts';

/** The sets and parameters to which a statement of a data section gives values. */
export function namesGiven({ tokens, isData }: OutlineStatement): string[] {
  if (!isData || !/^(set|param)$/.test(tokens[0].text) || tokens.length < 2) return [];
  if (tokens[1].kind === 'name') return [tokens[1].text];
  const heading = tokens.slice(
    0,
    tokens.findIndex(({ text }) => text === ':='),
  );
  return heading.filter(({ kind }) => kind === 'name').map(({ text }) => text);
}

function removalsOfOlderData(model: string, statements: readonly OutlineStatement[], fresh: Set<string>): Edit[] {
  return statements.flatMap((statement) => {
    const names = namesGiven(statement);
    const [replaced, kept] = [true, false].map((isFresh) => names.find((name) => fresh.has(name) === isFresh));
    if (!replaced) return [];
    if (kept)
      throw new InputError(`The model gives ${replaced} its data in one table with ${kept}. Remove it there first.`);
    return [{ from: statement.from, to: statement.to + (model[statement.to] === '\n' ? 1 : 0), insert: '' }];
  });
}

/** Adds the statements of a data file to a model's own data section, in place of older data for the same names. */
export function withData(model: string, data: string): string {
  const given = outline(data, true);
  const markers = given.filter((statement) => isWord(statement, 'data') || isWord(statement, 'end'));
  const body = edited(
    data,
    markers.map(({ from, to }) => ({ from, to, insert: '' })),
  ).trim();
  const cleared = edited(model, removalsOfOlderData(model, outline(model), new Set(given.flatMap(namesGiven))));
  const statements = outline(cleared);
  const section = statements.find((statement) => isWord(statement, 'data'));
  const command = statements.find(
    ({ tokens, from }) => /^(let|fix|solve|end)$/.test(tokens[0].text) && from > (section?.from ?? -1),
  );
  const closing = statements.find((statement) => statement.isData && isWord(statement, 'model'));
  const at = Math.min(command?.from ?? cleared.length, closing?.from ?? cleared.length);
  const after = at < cleared.length ? `\n${cleared.slice(at)}` : '';
  return `${cleared.slice(0, at).trimEnd()}\n${section ? '' : '\ndata;\n'}${body}\n${after}`;
}
