import type { Span } from '../model/messages/diagnostic.ts';

export type TokenKind = 'keyword' | 'name' | 'number' | 'string' | 'operator' | 'comment' | 'invalid' | 'end';

export interface Token extends Span {
  readonly kind: TokenKind;
  /** In its plain spelling: `≤` is `<=`, and a string has lost its quotes. */
  readonly text: string;
}

export const KEYWORDS: ReadonlySet<string> = new Set(
  `set param var minimize maximize subject to s.t. data model let fix unfix check option solve display printf
   in interval by within union diff symdiff inter cross setof ordered circular dimen default integer binary symbolic
   for repeat while until break continue
   if then else and or not exists forall mod div less sum prod min max Infinity`.split(/\s+/),
);

/** Other spellings of one token, most of them pasted from slides. */
const SPELLINGS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    '<=': '≤ ⩽ ≦',
    '>=': '≥ ⩾ ≧',
    '!=': '≠ <>',
    '=': '== ＝',
    '-': '− – — ‐ ‑',
    '*': '× · ⋅ ∗ ∙',
    '/': '÷ ∕',
    '^': '**',
    '..': '…',
    '||': '‖ ∥',
    ';': '； \u037e',
    ',': '，',
    ':': '：',
    '(': '（',
    ')': '）',
    ':=': '≔',
    in: '∈ ∊',
    and: '&& ∧',
    or: '∨',
    not: '! ¬',
    union: '∪',
    inter: '∩',
    sum: '∑',
    prod: '∏',
    forall: '∀',
    sqrt: '√',
    Infinity: '∞',
  }).flatMap(([plain, others]) => others.split(' ').map((other) => [other, plain] as const)),
);

/** The value of a raised number, as in x² or x⁻¹, else NaN. */
export const superscriptValue = ({ kind, text }: Token): number =>
  kind === 'operator' && /^[⁻⁰¹²³⁴-⁹]/.test(text) ? Number(text.normalize('NFKC').replace('−', '-')) : NaN;

/** With the invisible characters that pasting leaves behind. */
const SPACE = /[\s\p{Cf}]*/uy;
const PATTERNS: readonly (readonly [TokenKind, RegExp])[] = [
  ['name', /s\.t\.|[\p{L}_][\p{L}\p{M}\d_₀-₉]*/uy],
  ['number', /(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eEdD][-+−]?\d+)?/y],
  ['comment', /#[^\n\r]*|\/\*[^]*?\*\//y],
  ['invalid', /\/\*[^]*/y],
  ['operator', /<=|>=|<>|!=|==|:=|\*\*|\.\.|&&|\|\||<<|>>|[-+*/^=<>()[\]{},;:.&|]|⁻?[⁰¹²³⁴-⁹]+/y],
  ['string', /(?:"[^"\n\r]*")+|(?:'[^'\n\r]*')+|“[^”\n\r]*”|‘[^’\n\r]*’/y],
  ['invalid', /[^]/uy],
];

function endOfMatch(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}

/**
 * Gives each letter of a member one encoding, with quotes or without: the micro sign becomes mu, and accents are
 * composed. Other characters stay, so that 'm²' is not 'm2'.
 */
export const normalizeLetters = (text: string): string =>
  /[^ -~]/.test(text) ? text.replace(/[\p{L}\p{M}]+/gu, (letters) => letters.normalize('NFKC')) : text;

function token(kind: TokenKind, written: string, from: number): Token {
  const to = from + written.length;
  if (kind === 'string') {
    const inner = written.slice(1, -1).replaceAll(written[0] + written[0], written[0]);
    return { kind, text: normalizeLetters(inner), from, to };
  }
  if (/^[¼-¾⅓⅔]$/.test(written)) {
    const [numerator, denominator] = written.normalize('NFKC').split('⁄').map(Number);
    return { kind: 'number', text: String(numerator / denominator), from, to };
  }
  if (kind === 'number') return { kind, text: written.replace(/[dD]/, 'e').replace('−', '-'), from, to };
  const plain = SPELLINGS.get(written);
  // The same accented letter, or the same Greek one, can be encoded in several ways.
  const text = plain ?? (kind === 'name' && /\W/.test(written) ? written.normalize('NFKC') : written);
  if (KEYWORDS.has(text)) return { kind: 'keyword', text, from, to };
  return { kind: plain ? (/^\w/.test(plain) ? 'name' : 'operator') : kind, text, from, to };
}

/** The first token at or after a position. */
export function tokenAt(text: string, position: number): Token {
  const from = endOfMatch(SPACE, text, position);
  for (const [kind, pattern] of PATTERNS) {
    const to = endOfMatch(pattern, text, from);
    if (to > from) return token(kind, text.slice(from, to), from);
  }
  return { kind: 'end', text: '', from: text.length, to: text.length };
}

/** Every token, comments too, but not the `end`. What cannot be read becomes an `invalid` token. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (let next = tokenAt(text, 0); next.kind !== 'end'; next = tokenAt(text, next.to)) tokens.push(next);
  return tokens;
}
