// Tables in the manner of the programs that people use, each with a model whose optimum depends on every cell's place.
import fc from 'fast-check';

type Cell = string | number;
type Draw = (count: number) => number;

/** Keys are strings, even if they are digits: no program formats them as amounts. */
interface Sheet {
  readonly model: string;
  readonly answer: number;
  readonly header: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

export interface WrittenTable {
  readonly model: string;
  readonly answer: number;
  readonly text: string;
  readonly content: Uint8Array;
  /** Such a table must be refused. */
  readonly hasTotal: boolean;
}

const NAMES = ['#2 oil', 'set A', 'Müsli', 'nuts, salted', "baker's", 'rye; dark', 'param'];
const pick = <T>(draw: Draw, ...choices: T[]): T => choices[draw(choices.length)];
const amount = (draw: Draw): number => (1 + draw(pick(draw, 900, 900_000))) / 100;
const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
const shuffled = <T>(draw: Draw, items: readonly T[]): T[] =>
  items
    .map((item) => ({ item, rank: draw(1000) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
const member = (key: string): string => (/^\d+$/.test(key) ? key : `"${key}"`);
const summing = (declarations: string, terms: readonly string[]): string =>
  `${declarations}\nvar x >= ${terms.map((term, k) => `${k + 1} * ${term}`).join(' + ')};\nminimize f: x;\n`;
const weighted = (values: readonly number[]): number => sum(values.map((value, k) => (k + 1) * value));

function sheet(draw: Draw, isNumeric: boolean): Sheet {
  const names = isNumeric ? ['1990', '2000', '2004', '2010'] : shuffled(draw, NAMES).slice(0, 4);
  const counts = ['1', '2', '3', '4'];
  const values = counts.map(() => [amount(draw), amount(draw)]);
  const answer = weighted(values.flat());
  const kind = pick(draw, 'order', 'range', 'set', ...(isNumeric ? [] : ['matrix', 'list']));
  const keys = kind === 'order' || kind === 'range' ? counts : pick(draw, names, names, ['10', '20', '35', '40']);
  const rows = shuffled(
    draw,
    keys.map((key, i) => [key, ...values[i]]),
  );
  const columns = keys.flatMap((key) => [`cost[${member(key)}]`, `cap[${member(key)}]`]);
  const ranged = summing('param m; param cost {i in 1..m}; param cap {1..m};', columns);
  if (kind === 'order') return { model: ranged, answer, header: ['cost', 'cap'], rows: values };
  if (kind === 'range') return { model: ranged, answer, header: [pick(draw, 'i', 'id'), 'cost', 'cap'], rows };
  if (kind === 'set') {
    const model = summing('set ITEM; param cost {ITEM}; param cap {ITEM} default 1;', columns);
    return { model, answer, header: [pick(draw, 'item', 'what'), 'Cost', 'cap'], rows };
  }
  const sites = pick(draw, ['north', 'south'], ['2020', '2025']);
  const entries = keys.flatMap((key) => sites.map((site) => `cost[${member(key)}, ${member(site)}]`));
  const model = summing('set ITEM; set SITE; param cost {ITEM, SITE};', entries);
  if (kind === 'matrix') return { model, answer, header: ['item', ...sites], rows };
  const list = keys.flatMap((key, i) => sites.map((site, j) => [key, site, values[i][j]]));
  return { model, answer, header: ['from', 'to', pick(draw, 'cost', 'price')], rows: shuffled(draw, list) };
}

function joined(rows: readonly (readonly string[])[], delimiter: string, quotesAll = false): string {
  const quote = (cell: string): string => (quotesAll || cell.includes(delimiter) ? `"${cell}"` : cell);
  return rows.map((row) => `${row.map(quote).join(delimiter)}\n`).join('');
}

const formatted = (
  { rows }: Pick<Sheet, 'rows'>,
  format: (value: number) => string,
  text = (cell: string): string => cell,
): string[][] => rows.map((row) => row.map((cell) => (typeof cell === 'number' ? format(cell) : text(cell))));

function excel(draw: Draw, { header, rows }: Sheet, isGerman: boolean, hasTotal: boolean): string {
  const delimiter = pick(draw, isGerman ? ';' : ',', isGerman ? ';' : ',', '\t');
  const style = pick<Intl.NumberFormatOptions>(
    draw,
    { useGrouping: false },
    { minimumFractionDigits: 2 },
    { style: 'currency', currency: isGerman ? 'EUR' : 'USD' },
  );
  const { format } = new Intl.NumberFormat(isGerman ? 'de' : 'en', style);
  const label = isGerman ? pick(draw, 'Summe', 'Gesamtkosten') : pick(draw, 'Total cost', 'All items');
  const total = rows[0].map((cell, k) =>
    k === 0 ? label : typeof cell === 'number' ? sum(rows.map((row) => Number(row[k]))) : '',
  );
  const hasNotes = draw(3) === 0;
  const title = pick(draw, [], [], [header.map((_, k) => (k === 0 ? 'Prices, spring' : '')), header.map(() => '')]);
  const lines = [...title, header, ...formatted({ rows: hasTotal ? [...rows, total] : rows }, format)].map((row, k) =>
    hasNotes
      ? [...row, k < title.length ? '' : k === title.length ? 'note' : pick(draw, 'old; worn', '', 'new, boxed')]
      : row,
  );
  const start = pick(draw, '', '', `sep=${delimiter}\n`);
  return (start + joined(lines, delimiter, draw(4) === 0)).replaceAll('\n', '\r\n');
}

function pandas(draw: Draw, table: Sheet): string {
  const [delimiter, mark] = pick(draw, [',', '.'], [',', '.'], ['\t', '.'], [';', ',']);
  const rows = formatted(table, (value) => String(value).replace('.', mark));
  const indexed = [['', ...table.header], ...rows.map((row, i) => [String(i), ...row])];
  const resorted = [indexed[0], ...shuffled(draw, indexed.slice(1))];
  return joined(pick(draw, [table.header, ...rows], indexed, resorted), delimiter);
}

function r(draw: Draw, table: Sheet): string {
  const [delimiter, mark, corner] = pick(draw, [',', '.', '"",'], [';', ',', '"";'], [' ', '.', ''], ['\t', '.', '']);
  const quote = (cell: string): string => `"${cell}"`;
  const rows = formatted(
    table,
    (value) => String(value).replace('.', mark),
    (cell) => (/^\d+$/.test(cell) ? cell : quote(cell)),
  );
  const hasNames = draw(3) > 0;
  const lines = [table.header.map(quote), ...rows.map((row, i) => (hasNames ? [quote(String(i + 1)), ...row] : row))];
  return `${hasNames ? corner : ''}${lines.map((row) => `${row.join(delimiter)}\n`).join('')}`;
}

function numpy(draw: Draw, { header, rows }: Sheet): string {
  const delimiter = pick(draw, ' ', ',', '\t');
  const format = pick(
    draw,
    (value: number) => value.toExponential(18),
    (value: number) => value.toFixed(4).padStart(10),
  );
  const heading = header.join(pick(draw, delimiter, ' ', ', '));
  const lines = rows.map((row) => `${row.map((cell) => format(Number(cell))).join(delimiter)}\n`);
  return `${pick(draw, '', '# A made-up run\n')}# ${heading}\n${lines.join('')}`;
}

function encoded(draw: Draw, text: string): Uint8Array {
  const marked = `\uFEFF${text}`;
  const utf16 = Uint8Array.from(
    marked.split('').flatMap((unit) => [unit.charCodeAt(0) % 256, unit.charCodeAt(0) >> 8]),
  );
  return pick(draw, new TextEncoder().encode(text), new TextEncoder().encode(marked), utf16);
}

export const PROGRAMS = ['Excel in English', 'Excel in German', 'pandas', 'R', 'numpy'] as const;

export function writtenTables(program: (typeof PROGRAMS)[number], count: number): WrittenTable[] {
  const seeds = fc.sample(fc.noBias(fc.infiniteStream(fc.nat())), { seed: PROGRAMS.indexOf(program), numRuns: count });
  return seeds.map((stream, k) => {
    const draw: Draw = (limit) => Number(stream.next().value) % limit;
    const table = sheet(draw, program === 'numpy');
    const isExcel = program.startsWith('Excel');
    const hasTotal = isExcel && k % 5 === 4 && typeof table.rows[0][0] === 'string';
    const text = isExcel
      ? excel(draw, table, program.endsWith('German'), hasTotal)
      : (program === 'pandas' ? pandas : program === 'R' ? r : numpy)(draw, table);
    const content = isExcel ? encoded(draw, text) : new TextEncoder().encode(text);
    return { model: table.model, answer: table.answer, text, content, hasTotal };
  });
}
