// When the parser is stuck, these rules guess what the writer meant. They run only then, so they may be slow.
import type { InputError } from '../../model/messages/diagnostic.ts';
import { quoted } from '../../model/messages/wording.ts';
import type { Token } from '../lexer.ts';
import { fault, inserting, replacing, substituted, unsupported } from '../messages.ts';
import { type Cursor, isName, spells } from './cursor.ts';

/** The text from the token before the cursor (`behind`) or from the cursor (`ahead`) matches a known mistake. */
interface Mistake {
  readonly ahead?: RegExp;
  readonly behind?: RegExp;
  readonly message: string;
  /** What the match becomes, with `$1` for its first group. */
  readonly rewrite?: string;
}

const MISTAKES: readonly Mistake[] = [
  { ahead: /^\/\*/, message: 'This comment never ends: close it with */.' },
  { behind: /^([\d.]+) ?%(?! *[\p{L}\d(])/u, message: 'There is no percent sign.', rewrite: '($1/100)' },
  { ahead: /^%(?= *\p{L}+ \p{L})/u, message: 'A comment starts with #.', rewrite: '#' },
  { behind: /^\/\//, message: 'A comment starts with #.', rewrite: '#' },
  { ahead: /^%/, message: 'The remainder is written mod, and a comment starts with #.', rewrite: ' mod ' },
  {
    behind: /^[1-9]\d{0,2},\d{3}(?!\d)/,
    message: 'A number has no commas. Write thousands as 1500, and decimals as 1.5.',
  },
  { behind: /^(\d+),(\d+)/, message: 'Write decimals with a point, not a comma.', rewrite: '$1.$2' },
  { behind: /^=([<>])/, message: 'The = comes second in <= and >=.', rewrite: '$1=' },
  { behind: /^([<>]) +=/, message: 'There is no space inside <= and >=.', rewrite: '$1=' },
  { behind: /^\]\s*\[/, message: 'Several subscripts share one pair of brackets, as in a[i, j].', rewrite: ', ' },
  {
    ahead: /^(?:\|\||‖|∥)([^|‖∥;]+)(?:\|\||‖|∥)(?:_?2|₂)?/,
    message: 'A norm is written norm(a, b).',
    rewrite: 'norm($1)',
  },
  { ahead: /^\|([^|;]+)\|/, message: 'An absolute value is written abs(a).', rewrite: 'abs($1)' },
  {
    behind: /^(?:sum|∑|Σ)_ *\{ *(\S+?) *= *([^}]+)\} *\^ *(?:\{([^}]+)\}|(\w+))/,
    message: 'A sum is written sum {i in 1..n}.',
    rewrite: 'sum {$1 in $2..$3$4}',
  },
  { behind: /^Σ(?= *\{)/, message: 'A sum is written sum {i in 1..n}.', rewrite: 'sum' },
  { behind: /^(\p{L}+)_\{([^}]+)\}/u, message: 'Subscripts go in square brackets.', rewrite: '$1[$2]' },
  { behind: /^(\p{L}+)\{([\w, +-]+)\}/u, message: 'Subscripts go in square brackets.', rewrite: '$1[$2]' },
  { behind: /^, *(?:\.{2,3}|…) *,/, message: 'A range is written 1..n.', rewrite: '..' },
  { behind: /^\.\.\./, message: 'A range has two dots, as in 1..n.', rewrite: '..' },
  { behind: /^\\(?:cdot|times)/, message: 'A product is written with *.', rewrite: '*' },
  { ahead: /^\\(?:cdot|times)/, message: 'A product is written with *.', rewrite: '*' },
  { ahead: /^\\leq?\b/, message: 'TeX is not read here: write <=.', rewrite: '<=' },
  { ahead: /^\\geq?\b/, message: 'TeX is not read here: write >=.', rewrite: '>=' },
  { ahead: /^\\([a-z]+)/, message: 'TeX is not read here: leave out the backslash.', rewrite: '$1' },
  {
    behind: /^[\p{L})\]][\w]*(?:['’′ᵀ]) *[*\p{L}(]/u,
    message: 'There are no vectors to transpose: write sum {i in 1..n} c[i] * x[i].',
  },
  { ahead: /^['"“‘](?![^\n\r]*['"”’])/, message: 'This string never ends: close it on the same line.' },
  { behind: /^[\w)]+!(?!=)/, message: 'There is no factorial: write prod {k in 1..n} k.' },
  { ahead: /^\p{Sc}(?=[\d.])/u, message: 'A number has no unit.', rewrite: '' },
  { ahead: /^∫/, message: 'There are no integrals: work it out, or write a sum over a grid.' },
  {
    behind: /^(a?(?:sin|cos|tan)h?|log) *(?:\^ *(\d+)) *(\([^()]*\))/,
    message: 'The power goes after the argument, as in sin(t)^2.',
    rewrite: '$1$3^$2',
  },
  {
    behind: /^(a?(?:sin|cos|tan)h?|log|exp|sqrt|abs|√) *(?<=[ √])([\p{L}\d_.]+(?:\[[^\]]*\])?)/u,
    message: 'The argument of a function goes in parentheses.',
    rewrite: '$1($2)',
  },
  {
    ahead: /^,? *(?:for +(?:all|each|every)|forall|for|∀)(?![\w])/,
    message: 'The indices go before the colon, as in: subject to name {t in [0, 1]}: …',
  },
];

const UNSUPPORTED: readonly (readonly [RegExp, string])[] = [
  [/^complements\b/, 'complementarity constraints (complements)'],
  [/^\.[a-z]/i, 'suffixes such as .lb and .dual'],
  [/^suffix\b/, 'suffixes'],
  [/^&(?!&)/, 'joining strings with &'],
  [/^\$/, 'option values ($)'],
];

const endsOperand = (token: Token): boolean =>
  token.kind === 'number' || token.kind === 'name' || spells(token, ')') || spells(token, ']');
const startsOperand = (token: Token): boolean => token.kind === 'number' || isName(token) || spells(token, '(');

/** The mistake at the cursor, if it is a known one. */
export function knownMistake({ text, previous, token }: Cursor): InputError | undefined {
  for (const { ahead, behind, message, rewrite } of MISTAKES) {
    const from = ahead ? token.from : previous.from;
    const pattern = (ahead ?? behind)!;
    const nearby = text.slice(from, from + 200);
    const match = pattern.exec(nearby);
    if (!match) continue;
    const span = { from, to: from + match[0].length };
    if (rewrite === undefined) return fault(message, span);
    return fault(message, span, replacing(span, substituted(rewrite, match)));
  }
  if (/^(==>|<==)/.test(text.slice(previous.from, previous.from + 3)))
    return unsupported('implications (==>)', previous);
  const feature = UNSUPPORTED.find(([pattern]) => pattern.test(text.slice(token.from, token.from + 20)));
  return feature && unsupported(feature[1], token);
}

/** The error for a token that cannot stand where it does. `missing` is a mark that would probably fix it. */
export function unexpected(cursor: Cursor, expected: string, missing?: string): InputError {
  const { previous, token } = cursor;
  const known = knownMistake(cursor);
  if (known) return known;
  const written = quoted(cursor.text.slice(token.from, token.to));
  if (token.kind === 'invalid') {
    const shown = /\p{Cc}/u.test(token.text) ? `with the code ${token.text.charCodeAt(0)}` : written;
    return fault(`The character ${shown} has no meaning in a model.`, token);
  }
  if (
    missing !== ':' &&
    !/^(to|subject|data|then)$/.test(token.text) &&
    endsOperand(previous) &&
    startsOperand(token) &&
    !cursor.startsLine
  ) {
    const gap = { from: previous.to, to: token.from };
    const repair = { label: 'Insert *', span: gap, insert: gap.to > gap.from ? ' * ' : '*' };
    return fault(`Expected an operator before ${written}. A product needs a *, as in 2*x.`, token, repair);
  }
  if (expected === '“;”' && /^[)\]}]$/.test(token.text))
    return fault(`This ${written} closes nothing.`, token, replacing(token, ''));
  const message = `Expected ${expected}, but ${cursor.atEnd ? 'the text ends' : `found ${written}`}.`;
  const place = cursor.atEnd || (missing && cursor.startsLine) ? previous : token;
  return fault(message, place, missing === undefined ? undefined : inserting(previous.to, missing));
}

export function expectMark(cursor: Cursor, mark: string, purpose = ''): void {
  if (cursor.accept(mark)) return;
  const error = unexpected(cursor, `${quoted(mark)}${purpose && ` ${purpose}`}`, /^\w/.test(mark) ? ` ${mark}` : mark);
  const isWrongBracket = ')]}'.includes(mark) && [')', ']', '}'].some((other) => cursor.at(other));
  throw isWrongBracket ? fault(error.message, cursor.token) : error;
}
