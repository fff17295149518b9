// Fits a model's declarations to a table: the sets that index a parameter take the table's size.
import type { Token } from '../../language/lexer.ts';
import { InputError } from '../../model/messages/diagnostic.ts';
import { quoted } from '../messages.ts';
import { type Edit, outline, type OutlineStatement } from '../outline.ts';

const depthChange = ({ kind, text }: Token): number =>
  kind !== 'operator' ? 0 : '([{'.includes(text) ? 1 : ')]}'.includes(text) ? -1 : 0;

/** The tokens up to the first that `ends` them outside all brackets. */
function upTo(tokens: readonly Token[], ends: (token: Token) => boolean): Token[] {
  let depth = 0;
  const end = tokens.findIndex((token) => (depth === 0 && ends(token)) || (depth += depthChange(token)) < 0);
  return tokens.slice(0, end < 0 ? undefined : end);
}

const isAssignment = ({ text }: Token): boolean => text === ':=' || text === '=';
const asMember = (label: string): string =>
  /^[A-Za-z_]\w*$/.test(label) ? label : `'${label.replace(/\s+/g, ' ').replaceAll("'", "''")}'`;

export class Binding {
  /** Changes to the declarations, by where they begin, and statements for the data section, by the name they set. */
  readonly edits = new Map<number, Edit>();
  readonly data = new Map<string, string>();
  private readonly declarations = new Map<string, OutlineStatement>();

  constructor(readonly model: string) {
    for (const statement of outline(model)) {
      const [keyword, name] = statement.tokens;
      if (!statement.isData && name && /^(set|param|var)$/.test(keyword.text))
        this.declarations.set(name.text, statement);
    }
  }

  get names(): string[] {
    return [...this.declarations.keys()];
  }

  kindOf(name: string): string | undefined {
    return this.declarations.get(name)?.tokens[0].text;
  }

  /** The sets that index a parameter, without their dummy indices. */
  indexSets(name: string): Token[][] {
    const [, , brace, ...tokens] = this.declarations.get(name)?.tokens ?? [];
    const sets: Token[][] = [];
    for (let rest = brace?.text === '{' ? upTo(tokens, ({ text }) => text === ':') : []; rest.length > 0;) {
      const set = upTo(rest, ({ text }) => text === ',');
      sets.push(set[1]?.text === 'in' ? set.slice(2) : set);
      rest = rest.slice(set.length + 1);
    }
    return sets;
  }

  /** A parameter that a formula defines cannot take data, so the formula goes. */
  dropFormula(name: string): void {
    const { tokens } = this.declarations.get(name)!;
    const kept = upTo(tokens, isAssignment);
    if (kept.length === tokens.length) return;
    const last = kept.findLast(({ text }) => text !== ',')!;
    this.replace(last.to, tokens[tokens.length - 1].to, '');
  }

  /** Makes a set hold `count` members, where its form allows, and returns them as the data section spells them. */
  members(set: readonly Token[], count: number, labels: readonly string[] | null): string[] {
    const [first, dots, last] = set;
    const numbers = (start: number): string[] => Array.from({ length: count }, (_, k) => String(start + k));
    if (set.length === 3 && first.kind === 'number' && dots.text === '..') {
      this.setValue(last, Number(first.text) + count - 1);
      return numbers(Number(first.text));
    }
    const formula = set.length === 1 ? this.formulaOf(first.text) : null;
    if (formula?.some(({ text }) => text === '..')) return this.members(formula, count, labels);
    if (labels && new Set(labels).size < count) {
      const repeated = labels.toSorted().find((label, k, sorted) => label === sorted[k + 1]) ?? '';
      throw new InputError(`The table has the name ${quoted(repeated)} twice.`);
    }
    const members = labels?.map(asMember) ?? numbers(1);
    if (formula?.length === 0) this.data.set(first.text, `set ${first.text} := ${members.join(' ')};`);
    return members;
  }

  /** Empty for a declaration that has none, and null for a name that is not declared. */
  private formulaOf(name: string): Token[] | null {
    const tokens = this.declarations.get(name)?.tokens;
    return tokens ? tokens.slice(upTo(tokens, isAssignment).length + 1) : null;
  }

  private setValue(token: Token, value: number): void {
    if (token.kind === 'number') return this.replace(token.from, token.to, String(value));
    const formula = this.formulaOf(token.text);
    if (formula?.length === 0) this.data.set(token.text, `param ${token.text} := ${value};`);
    else if (formula?.[0].kind === 'number' && (formula[1]?.text ?? ',') === ',') this.setValue(formula[0], value);
  }

  private replace(from: number, to: number, insert: string): void {
    this.edits.set(from, { from, to, insert });
  }
}
