// Notation from textbooks, TeX, MATLAB and Python. It can cause an error anywhere, so it is sought around each.
import type { Diagnostic } from '../model/messages/diagnostic.ts';
import { replacing, substituted } from './messages.ts';

interface Habit {
  /**
   * Matches only what no correct model holds. It stays text until there is an error, because compiling all of these
   * takes longer than solving a small model.
   */
  readonly pattern: string;
  readonly message: string;
  /** What the match becomes: text with `$1` for its first group, or a function of its groups. */
  readonly rewrite?: string | ((...groups: string[]) => string);
}

const NAME = String.raw`\p{L}[\p{L}\d_]*`;
const WORD = String.raw`[\p{L}\d_]+`;
/** Before the first word of a statement. */
const STARTS = String.raw`(?<=(?:^|[;\n])\s*)`;
/** One operand without spaces, such as `n-1`. */
const BOUND = String.raw`[-\p{L}\d_.+*/]+`;
/** Text whose parentheses balance, two levels deep at most. */
const BALANCED = String.raw`(?:[^();]|\((?:[^();]|\([^();]*\))*\))`;
const LABEL = String.raw`(?<=(?:subject to|s\.t\.)\s+${NAME}\s*)`;

const pattern = String.raw;

/** `[1 2; 3 4]` or `[[1, 2], [3, 4]]` as a declaration with its data. */
function asData(name: string, indexing: string | undefined, list: string): string {
  const rows = list.split(/[;\]\n]/).flatMap((row) => {
    const cells = row.match(/[^\s,[{}]+/g);
    return cells ? [cells] : [];
  });
  const isMatrix = rows.length > 1 && rows[0].length > 1;
  const numbered = (cells: readonly string[]): string[] => cells.map((cell, k) => `${k + 1} ${cell}`);
  const shape = isMatrix ? `{1..${rows.length}, 1..${rows[0].length}}` : `{1..${rows.flat().length}}`;
  const values = isMatrix
    ? `: ${rows[0].map((_, k) => k + 1).join(' ')} :=\n  ${numbered(rows.map((row) => row.join(' '))).join('\n  ')}`
    : ` := ${numbered(rows.flat()).join('  ')}`;
  return `param ${name} ${indexing ?? shape};\ndata;\nparam ${name}${values};\nmodel`;
}

const HABITS: readonly Habit[] = [
  {
    pattern: pattern`(?<=^|\n)(?:cvx_begin|import \w+|from \w+ import|using JuMP)\b`,
    message:
      'This is a program for another tool. A model is written in AMPL: var x; minimize cost: …; subject to name: …;',
  },
  { pattern: '(?<=^|\\n)```\\w*', message: 'This mark belongs to Markdown, not to the model.', rewrite: '' },
  {
    pattern: pattern`\b(?:Subject +[Tt]o|subject +To|SUBJECT +TO)\b`,
    message: 'Keywords are in small letters.',
    rewrite: 'subject to',
  },
  {
    pattern: pattern`(?<=(?:subject to|s\.t\.|m(?:in|ax)imize) +)(?!${NAME} *:|[^:]* in )(${WORD}(?:[ .-]${WORD})*) *:(?!=)`,
    message: 'A name is one word of letters, digits and _, and starts with a letter.',
    rewrite: (words) => `${words.replace(/[ .-]/g, '_').replace(/^\d/, 'c$&')}:`,
  },
  {
    pattern: pattern`${STARTS}(min|max)(?:imi[sz]e)?_(?:\{[\p{L}\d_, ]+\}|\p{L}(?= ))`,
    message: 'The objective does not list its variables: var declares them.',
    rewrite: '$1imize',
  },
  {
    pattern: pattern`${STARTS}([a-hp-r]\d?)\(([s-z])\) *:?=(?!=)`,
    message: 'A function is a param over an interval, as in: param f {t in [0, 1]} := t^2;',
    rewrite: 'param $1 {$2 in [0, 1]} :=',
  },
  {
    pattern: pattern`\b(sum|prod) *\((${NAME}) *= *(${BOUND}?)(?:\.\.|:| to )(${BOUND})\) *`,
    message: 'The indices go in braces, as in sum {i in 1..n} x[i].',
    rewrite: '$1 {$2 in $3..$4} ',
  },
  {
    pattern: pattern`(?<=m(?:in|ax)imize +(?:${NAME} *: *)?)(max|min) +([^;{}\n]+?),? +(?:for all|for|over) +(${NAME} in [^;\n]+)`,
    message: 'The indices come first, in braces, as in max {t in [0, 1]} abs(e[t]).',
    rewrite: '$1 {$3} ($2)',
  },
  {
    pattern: pattern`(?<= in \[[^\]]+\]) *[x×*] *(?=\[)`,
    message: 'A product of sets is written with cross.',
    rewrite: ' cross ',
  },
  {
    pattern: pattern`\b(?:np|numpy|math|cp|Math)\.(?=\p{L})`,
    message: 'Functions and pi need no prefix.',
    rewrite: '',
  },
  {
    pattern: pattern`(?<=[\p{L})\]] ?)\.([*/^])`,
    message: 'Operators need no dot: every operand is a number.',
    rewrite: '$1',
  },
  { pattern: pattern`${STARTS}(?:%|//)`, message: 'A comment starts with #.', rewrite: '#' },
  {
    pattern: pattern`\b(sum|max|min|prod)\((${BALANCED}+?) for (${NAME}) in (${BALANCED}+)\)`,
    message: 'The indices come first, in braces, as in sum {i in 1..n} x[i].',
    rewrite: '$1 {$3 in $4} ($2)',
  },
  {
    pattern: pattern`\bin range\((?:(${BOUND}), *)?(${BOUND})\)`,
    message: 'A range is written 1..n, and includes both ends.',
    rewrite: (first, end) =>
      first ? `in ${first}..${end.endsWith('+1') ? end.slice(0, -2) : `${end}-1`}` : `in 1..${end}`,
  },
  {
    pattern: pattern`(?<=[{,] *${NAME}) *(?: in |=) *(\d+)(?::| to |, *(?:\d+, *)?(?:\.{3}|…), *)(${BOUND})(?= *[,}])`,
    message: 'An index is written i in 1..n.',
    rewrite: ' in $1..$2',
  },
  {
    pattern: pattern`(?<=(?:sum|prod) *\{${NAME} in )\[(${BOUND}), *(${BOUND})\]`,
    message:
      'A sum over an interval would be an integral, which Semicone does not support. For whole numbers write a..b.',
    rewrite: '$1..$2',
  },
  {
    pattern: pattern`(?<= in )\[(${BOUND}?) *\.\. *(${BOUND})\]`,
    message: 'A range of whole numbers is written a..b, without brackets. An interval is [a, b].',
    rewrite: '$1..$2',
  },
  {
    pattern: pattern`(?<= in )(?:\((${BOUND}), *(${BOUND})\]|\[(${BOUND}) +(${BOUND})\])`,
    message: 'An interval is closed, and written [a, b].',
    rewrite: '[$1$3, $2$4]',
  },
  {
    pattern: pattern`(?<=\{)([s-z]), *([s-z]) (?:in|∈) (\[[^\]]+\])`,
    message: 'Each index needs its own set.',
    rewrite: '$1 in $3, $2 in $3',
  },
  {
    pattern: pattern`\b(sum|prod|max|min)(?: +(${NAME} in \S+)|_\{([^{}=]+ in [^{}]+)\})`,
    message: 'Indices go in braces, as in sum {i in 1..n}.',
    rewrite: '$1 {$2$3}',
  },
  {
    pattern: pattern`(?<=(?:\bsum|\bprod|\bmax|\bmin|\bsup) *\{[^{}]+\}) *:`,
    message: 'No colon follows the indices here.',
    rewrite: '',
  },
  { pattern: pattern`\b(?:sup|Max) *(?=\{)`, message: 'A supremum is written max {t in T}.', rewrite: 'max ' },
  { pattern: pattern`\b(?:inf|Min) *(?=\{)`, message: 'An infimum is written min {t in T}.', rewrite: 'min ' },
  { pattern: pattern`\b(?:Sum|SUM) *(?=\{)`, message: 'Keywords are in small letters.', rewrite: 'sum ' },
  {
    pattern: pattern`\\frac\{([^{}]+)\}\{([^{}]+)\}`,
    message: 'TeX is not read here: divide with /.',
    rewrite: '($1)/($2)',
  },
  { pattern: pattern`\\sqrt\{([^{}]+)\}`, message: 'TeX is not read here: write sqrt(a).', rewrite: 'sqrt($1)' },
  {
    pattern: pattern`\bnorm\((?:\[([^[\]]*(?:\[[^[\]]*\][^[\]]*)*)\]|\((${BALANCED}+,${BALANCED}+)\))\)`,
    message: 'The entries of a norm need no brackets of their own: norm(a, b).',
    rewrite: (listed, tuple) => `norm(${(listed ?? tuple).replaceAll(';', ',')})`,
  },
  {
    pattern: pattern`(?<=m(?:in|ax)imize +)(${NAME}) *\([\p{L}\d, ]+\) *(?:=|:=?)`,
    message: 'The objective has a name but no arguments, as in: minimize f: x^2;',
    rewrite: '$1:',
  },
  {
    pattern: pattern`${LABEL}(?:\((${NAME} in [^:;]+)\) *:|\[(${NAME} in [^:;]+)\] *:|: *(?:forall *)?\{([^{}]+ in [^{}]+)\}(?: *:)?)`,
    message: 'The indices of a constraint go in braces before the colon.',
    rewrite: ' {$1$2$3}:',
  },
  {
    pattern: pattern`\bvar +(${BOUND}) *(?:<=|≤) *(${NAME}(?: *\{[^{}]*\})?) *(?:<=|≤) *(${BOUND})`,
    message: 'Bounds follow the name, as in: var x >= 0, <= 1;',
    rewrite: 'var $2 >= $1, <= $3',
  },
  {
    pattern: pattern`(?<=\bvar +${NAME}(?: *\{[^{}]*\})?) +(?:free|real|continuous)\b`,
    message: 'A variable is real and free unless it has bounds, so no word is needed.',
    rewrite: '',
  },
  {
    pattern: pattern`(?<=\bvar +${NAME}) +(?=\p{L}\d* *[;<>])`,
    message: 'Declare each var in a statement of its own.',
    rewrite: '; var ',
  },
  {
    pattern: pattern`(?<=\bparam +${NAME}) *: *(?=-?[\d.]+ *;)`,
    message: 'The value of a param follows :=.',
    rewrite: ' := ',
  },
  {
    pattern: pattern`\bparam( +[A-Z]\w* *:?= *(?:interval)?\[[^,;[\]]+,[^,;[\]]+\])(?= *;)`,
    message: 'An interval is a set, not a param.',
    rewrite: 'set$1',
  },
  {
    pattern: pattern`\bparam +(${NAME}) *(\{[^{}]*\})? *:?= *([[{][-+\d.eE\s,;[\]]*[\d\]][\]}])(?=\s*;)`,
    message: 'A list of values goes in a data section, each after its subscript.',
    rewrite: asData,
  },
  {
    pattern: pattern`\bparam +(${NAME}) *(\{[^{}]*\}) *:= *(\w+\s+-?[\d.]+(?:\s+[-\w.]+)+)(?=\s*;)`,
    message: 'A list of values goes in a data section.',
    rewrite: 'param $1 $2;\ndata;\nparam $1 := $3;\nmodel',
  },
];

/** How far from an error a habit is sought, in characters. */
const MAX_DISTANCE = 400;

/** Rewords an error that foreign notation has caused. */
export function explained(error: Diagnostic, text: string): Diagnostic {
  if (!error.span || error.severity !== 'error') return error;
  const { from, to } = error.span;
  const start = Math.max(0, from - MAX_DISTANCE);
  const nearby = text.slice(start, from + MAX_DISTANCE);
  for (const { pattern, message, rewrite } of HABITS) {
    for (const match of nearby.matchAll(new RegExp(pattern, 'gu'))) {
      const span = { from: start + match.index, to: start + match.index + match[0].length };
      if (span.from > to || span.to < from) continue;
      if (rewrite === undefined) return { severity: 'error', message, span };
      const insert = typeof rewrite === 'string' ? substituted(rewrite, match) : rewrite(...match.slice(1));
      return { severity: 'error', message, span, repair: replacing(span, insert) };
    }
  }
  return error;
}
