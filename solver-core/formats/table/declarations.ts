// What a model asks of a table: its parameters, their shapes, and what it already knows of their sets.
import type { Token } from '../../language/lexer.ts';
import type { Span } from '../../model/messages/diagnostic.ts';
import { namesGiven } from '../data-section.ts';
import { outline, type OutlineStatement } from '../outline.ts';

/** What one subscript runs over. */
export interface Axis {
  /** The same for subscripts over the same set. */
  readonly id: string;
  /** The names by which a heading may call it: those of its set and of its dummy index. */
  readonly names: readonly string[];
  /** For `start..end`. `last` is the number or the parameter that can move the end. */
  readonly range?: { readonly start: number; readonly end: number | null; readonly last: Token | null };
  /** The set that takes the members, unless a formula gives them. */
  readonly set?: string;
  /** The members that the model lists. */
  readonly members?: readonly string[];
  readonly isOrdered?: boolean;
  /** The table gives a subset of this axis. */
  readonly isSuperset?: boolean;
}

export interface Parameter {
  readonly name: string;
  readonly axes: readonly Axis[];
  /** Sets of tuples, and other subsets, that index it, with the place of their axes. */
  readonly subsets: readonly { readonly name: string; readonly from: number; readonly to: number }[];
  readonly hasDefault: boolean;
  readonly isSymbolic: boolean;
  readonly lacksData: boolean;
}

const depthChange = ({ kind, text }: Token): number =>
  kind !== 'operator' ? 0 : '([{'.includes(text) ? 1 : ')]}'.includes(text) ? -1 : 0;

/** The tokens up to the first that `ends` them outside all brackets. */
function upTo(tokens: readonly Token[], ends: (token: Token) => boolean): Token[] {
  let depth = 0;
  const end = tokens.findIndex((token) => (depth === 0 && ends(token)) || (depth += depthChange(token)) < 0);
  return tokens.slice(0, end < 0 ? undefined : end);
}

function splitAt(tokens: readonly Token[], separator: string): Token[][] {
  const parts: Token[][] = [];
  for (let rest = tokens; rest.length > 0; rest = rest.slice(parts[parts.length - 1].length + 1)) {
    parts.push(upTo(rest, ({ text }) => text === separator));
  }
  return parts;
}

/** The entries of `{i in I, J: …}`. */
const entriesOf = ([brace, ...tokens]: readonly Token[]): Token[][] =>
  brace?.text === '{'
    ? splitAt(
        upTo(tokens, ({ text }) => text === ':'),
        ',',
      )
    : [];

function setOf(entry: readonly Token[]): Token[] {
  const dummies = upTo(entry, ({ text }) => text === 'in');
  return entry.slice(dummies.length < entry.length ? dummies.length + 1 : 0);
}

const isAssignment = ({ text }: Token): boolean => text === ':=' || text === '=';
const isAttribute = ({ text }: Token): boolean => /^(,|:=|=|dimen|default|ordered|circular|within)$/.test(text);
const textOf = (tokens: readonly Token[]): string => tokens.map(({ text }) => text).join(' ');

/** A label as the data section spells it. */
export const asMember = (label: string): string =>
  /^([A-Za-z_]\w*|0|-?[1-9]\d{0,14})$/.test(label) && !/^(param|set|var|Infinity)$/.test(label)
    ? label
    : `'${label.replace(/\s+/g, ' ').replaceAll("'", "''")}'`;

function membersIn(list: string): string[] {
  const items = list.replace(/#[^'"\n]*$/gm, '').match(/(?:'[^']*')+|"[^"]*"|[^\s,{};]+/g) ?? [];
  return items.map((item) => {
    if (/^['"]/.test(item)) return asMember(item.slice(1, -1).replaceAll("''", "'"));
    return Number.isFinite(Number(item)) ? String(Number(item)) : asMember(item);
  });
}

/** Sets that are defined by each other in a circle must not keep the reader busy. */
const MAX_DEPTH = 8;
const MAX_DIMENSION = 20;

export class Declarations {
  readonly parameters: readonly Parameter[];
  /** The names that the objective or a constraint depends on. */
  readonly used = new Set<string>();
  /** The strings that the model spells out, as members. */
  readonly literals = new Set<string>();
  /** The numbers that it writes as a whole subscript, as in `x[1]`. */
  readonly subscripts = new Set<number>();
  private readonly declared = new Map<string, OutlineStatement>();
  private readonly given = new Map<string, OutlineStatement>();

  constructor(readonly model: string) {
    for (const statement of outline(model)) {
      const [keyword, name] = statement.tokens;
      for (const given of namesGiven(statement)) this.given.set(given, statement);
      if (statement.isData) continue;
      for (const { kind, text } of statement.tokens) if (kind === 'string') this.literals.add(asMember(text));
      statement.tokens.forEach(({ kind, text }, k, tokens) => {
        const isSubscript = kind === 'number' && tokens[k - 1]?.text === '[' && tokens[k + 1]?.text === ']';
        if (isSubscript) this.subscripts.add(Number(text));
      });
      if (name && /^(set|param|var)$/.test(keyword.text)) this.declared.set(name.text, statement);
      if (!/^(set|param|display|printf)$/.test(keyword.text)) this.use(statement);
    }
    for (const name of this.used) this.use(this.declared.get(name));
    const isFunction = (name: string): boolean =>
      this.indexSets(name).some(([first]) => /^(\[|interval)$/.test(first?.text ?? ''));
    this.parameters = this.names
      .filter((name) => this.kindOf(name) === 'param' && !isFunction(name))
      .map((name) => this.describe(name));
  }

  get names(): string[] {
    return [...this.declared.keys()];
  }

  kindOf(name: string): string | undefined {
    return this.declared.get(name)?.tokens[0].text;
  }

  parameter(name: string): Parameter | undefined {
    return this.parameters.find((parameter) => parameter.name === name);
  }

  /** The sets that index a parameter, without their dummy indices. */
  indexSets(name: string): Token[][] {
    return entriesOf(this.tokensOf(name).slice(2)).map(setOf);
  }

  /** The names that get their data in one statement with this one, itself among them. */
  givenWith(name: string): string[] {
    const statement = this.given.get(name);
    return statement ? namesGiven(statement) : [];
  }

  /** Empty for a declaration that has none. */
  formulaOf(name: string): Token[] {
    const tokens = this.tokensOf(name);
    return upTo(tokens.slice(upTo(tokens, isAssignment).length + 1), isAttribute);
  }

  /** The part of a declaration that must go before it can take data. */
  formulaSpan(name: string): Span | null {
    const tokens = this.tokensOf(name);
    const kept = upTo(tokens, isAssignment);
    if (kept.length === tokens.length) return null;
    return { from: kept.findLast(({ text }) => text !== ',')!.to, to: tokens[tokens.length - 1].to };
  }

  private tokensOf(name: string): readonly Token[] {
    return this.declared.get(name)?.tokens ?? [];
  }

  private use(statement: OutlineStatement | undefined): void {
    for (const { kind, text } of statement?.tokens ?? []) if (kind === 'name') this.used.add(text);
  }

  /** What follows a keyword of a declaration, or null if the keyword is absent. */
  private attribute(name: string, keyword: RegExp): Token[] | null {
    const tokens = this.tokensOf(name);
    const { length } = upTo(tokens, ({ text }) => keyword.test(text));
    return length < tokens.length ? upTo(tokens.slice(length + 1), isAttribute) : null;
  }

  private valueOf(tokens: readonly Token[]): number | null {
    const name = tokens.length === 1 && tokens[0].kind === 'name' ? tokens[0].text : null;
    const data = name && this.given.get(name)?.tokens.slice(-1);
    const source = name ? data || (this.attribute(name, /^(:=|=|default)$/) ?? []) : tokens;
    const value = Number(source.map(({ text }) => text).join('') || NaN);
    return Number.isInteger(value) ? value : null;
  }

  private describe(name: string): Parameter {
    const axes: Axis[] = [];
    const subsets = entriesOf(this.tokensOf(name).slice(2)).flatMap((entry) => {
      const [set, from] = [setOf(entry), axes.length];
      axes.push(...this.axesOfEntry(entry, 0));
      const isSubset = set.length === 1 && axes[from]?.isSuperset && !this.formulaSpan(set[0].text);
      return isSubset ? [{ name: set[0].text, from, to: axes.length }] : [];
    });
    const hasDefault = this.attribute(name, /^default$/) !== null;
    const lacksData = !hasDefault && !this.given.has(name) && !this.formulaSpan(name);
    return { name, axes, subsets, hasDefault, lacksData, isSymbolic: this.attribute(name, /^symbolic$/) !== null };
  }

  private axesOfEntry(entry: readonly Token[], depth: number): Axis[] {
    const set = setOf(entry);
    const dummies = entry.slice(0, entry.length - set.length).filter(({ kind }) => kind === 'name');
    const found = this.axesOf(set, depth + 1);
    const axes =
      dummies.length > found.length ? dummies.map((_, k) => ({ id: `${textOf(set)} ${k}`, names: [] })) : found;
    return axes.map((axis, k) => ({ ...axis, names: [...axis.names, ...(dummies[k] ? [dummies[k].text] : [])] }));
  }

  private axesOf(set: readonly Token[], depth: number): Axis[] {
    const unknown = { id: textOf(set), names: [] };
    if (depth > MAX_DEPTH || set.length === 0) return [unknown];
    const factors = splitAt(set, 'cross');
    if (factors.length > 1) return factors.flatMap((factor) => this.axesOf(factor, depth + 1));
    if (set[0].text === '(' && upTo(set.slice(1), () => false).length === set.length - 2) {
      return this.axesOf(set.slice(1, -1), depth + 1);
    }
    if (set[0].text === '{' && upTo(set.slice(1), () => false).length === set.length - 2) {
      const isList = set.every(({ kind, text }) => /^(string|number)$/.test(kind) || /^[-{},]$/.test(text));
      if (isList) return [{ ...unknown, members: membersIn(this.model.slice(set[0].from, set[set.length - 1].to)) }];
      const axes = entriesOf(set).flatMap((entry) => this.axesOfEntry(entry, depth));
      return axes.length > 0 ? axes : [unknown];
    }
    const [first, last] = splitAt(set, '..');
    const start = last && !last.some(({ text }) => text === 'by') ? this.valueOf(first) : null;
    if (start !== null) {
      return [{ ...unknown, range: { start, end: this.valueOf(last), last: last.length === 1 ? last[0] : null } }];
    }
    return set.length === 1 && this.kindOf(set[0].text) === 'set' ? this.axesOfNamed(set[0].text, depth) : [unknown];
  }

  private axesOfNamed(name: string, depth: number): Axis[] {
    const [formula, within] = [this.formulaOf(name), this.attribute(name, /^within$/)];
    const dimension = Math.min(this.valueOf(this.attribute(name, /^dimen$/) ?? []) ?? 1, MAX_DIMENSION);
    const inner = formula.length > 0 ? formula : within;
    const isSuperset = formula.length === 0;
    const data = this.given.get(name);
    const list = data?.tokens[0].text === 'set' && data.tokens[2] ? this.model.slice(data.tokens[2].to, data.to) : null;
    if (inner) {
      const axes = this.axesOf(inner, depth + 1);
      const names = axes.length === 1 ? [name] : [];
      return axes.map((axis) => ({ isSuperset, ...axis, names: [...names, ...axis.names] }));
    }
    if (dimension > 1)
      return Array.from({ length: dimension }, (_, k) => ({ id: `${name} ${k}`, names: [], isSuperset }));
    const isOrdered = this.attribute(name, /^(ordered|circular)$/) !== null;
    return [{ id: name, names: [name], set: name, isOrdered, members: list === null ? undefined : membersIn(list) }];
  }
}
