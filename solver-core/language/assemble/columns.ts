// Carries the coefficients that variables declare back to the objectives, constraints and nodes that they name.
import { counted, quoted } from '../../model/messages/wording.ts';
import { finite } from '../compile/checks.ts';
import { describeSet, type FiniteSet, subscripted } from '../compile/finite-set.ts';
import { type CompiledIndexing, compileIndexing } from '../compile/indexing.ts';
import { AlreadyReported } from '../compile/names.ts';
import type { Scope } from '../compile/scope.ts';
import { Stream } from '../compile/stream.ts';
import { summed, type Term } from '../compile/term.ts';
import type { Entity } from '../entities/entity.ts';
import { refuseIfBarred, Variable } from '../entities/variable.ts';
import { COST } from '../limits.ts';
import { fault, nearest, replacing, unsupported } from '../messages.ts';
import { phrasesOf, PLACEHOLDER } from '../syntax/columns.ts';
import type { ColumnPhrase, ConstraintStatement, NodeOf, ObjectiveStatement, Statement } from '../syntax/tree.ts';

type RowStatement = ConstraintStatement | ObjectiveStatement;
type RowKind = 'objective' | 'constraint' | 'node';

const KIND_NAMED_BY: Record<ColumnPhrase['keyword'], RowKind> = {
  obj: 'objective',
  coeff: 'constraint',
  cover: 'constraint',
  from: 'node',
  to: 'node',
};
const ADVICE: Record<RowKind, string> = {
  objective: 'an objective, so it follows obj',
  constraint: 'a constraint, so it follows coeff',
  node: 'a node, so it follows from or to',
};

const kindOf = (statement: RowStatement): RowKind =>
  statement.kind === 'constraint' && statement.isNode ? 'node' : statement.kind;

/** The instances of one objective, constraint or node, with the terms that they are given. */
class Rows {
  /** Null until the statement has been compiled without a fault. */
  indexing: CompiledIndexing | null = null;
  hasPlaceholder = false;
  members: FiniteSet | null = null;
  /** By the position of the instance. In a node, flow that comes in is positive. */
  readonly terms = new Map<number, { variables: number[]; coefficients: number[] }>();

  constructor(readonly statement: RowStatement) {}

  add(position: number, variable: number, coefficient: number): void {
    if (!this.terms.has(position)) this.terms.set(position, { variables: [], coefficients: [] });
    const { variables, coefficients } = this.terms.get(position)!;
    variables.push(variable);
    coefficients.push(coefficient);
  }

  placeholder(node: NodeOf<'reference'>, scope: Scope): Term | undefined {
    const { name, span } = node;
    if (!PLACEHOLDER.test(name.text) || node.subscripts.length > 0) return undefined;
    if ((name.text === 'to_come') === (kindOf(this.statement) === 'node')) return undefined;
    refuseIfBarred(node, scope);
    this.hasPlaceholder = true;
    const sign = name.text === 'net_out' ? -1 : 1;
    const indices = scope.place.indices.filter((index) => index.kind === 'finite');
    for (const index of indices) index.isRead = true;
    return summed((sum, scale) => {
      // The row's own indices come first, and are all that `positionOf` reads.
      const tuple = indices.map(({ member }) => member);
      const terms = this.members && this.terms.get(this.members.positionOf(tuple, 0));
      if (!terms) return;
      scope.compilation.budget.addCoefficients(terms.variables.length);
      terms.variables.forEach((variable, k) => sum.addVariable(variable, sign * scale * terms.coefficients[k]));
    }, span);
  }
}

export class Columns {
  private readonly rows: Rows[] = [];
  private readonly named: ReadonlySet<string>;
  private readonly collectors: (() => void)[] = [];

  constructor(
    private readonly statements: readonly Statement[],
    private readonly scope: Scope,
  ) {
    this.named = new Set(phrasesOf(statements).map(({ row }) => row.name.text));
  }

  /** Compiles an objective, a constraint or a node, in a scope that knows its placeholders. */
  addRows<Result>(statement: RowStatement, compile: (scope: Scope) => Result): Result {
    const rows = new Rows(statement);
    const isNamed = statement.name !== null && this.named.has(statement.name.text);
    if (isNamed) this.rows.push(rows);
    const result = compile(this.scope.with({ placeholder: (node, scope) => rows.placeholder(node, scope) }));
    if (isNamed) rows.indexing = compileIndexing(statement.indexing, this.scope, 'columnwise coefficients in a row');
    return result;
  }

  addColumns(entity: Entity): void {
    for (const [k, phrase] of (entity.declaration.phrases ?? []).entries()) {
      if (!(entity instanceof Variable)) throw unsupported(`${phrase.keyword} on a defined variable`, phrase.span);
      this.addPhrase(entity, phrase, new Stream(this.scope.compilation, `${entity.name} coefficients ${k}`));
    }
  }

  /** Evaluates every phrase. The variables must have their numbers. */
  collect(): void {
    for (const rows of this.rows) {
      rows.members = rows.indexing!.members();
      rows.terms.clear();
    }
    for (const collect of this.collectors) collect();
  }

  private addPhrase(variable: Variable, phrase: ColumnPhrase, stream: Stream): void {
    const { keyword, row, span } = phrase;
    const { budget } = this.scope.compilation;
    const rows = this.rowsNamedBy(phrase);
    const own = compileIndexing(variable.declaration.indexing, this.scope.with({ stream }));
    const { scope, forEach } = compileIndexing(phrase.indexing, own.scope, keyword);
    const subscripts = scope.tuple(row.subscripts, 'A subscript');
    const value = phrase.value ? scope.data(phrase.value, 'A coefficient').value : () => 1;
    const sign = keyword === 'from' ? -1 : 1;
    const enter = (column: number): void => {
      const [tuple, members] = [subscripts(), rows.members!];
      const position = members.positionOf(tuple, 0);
      if (position < 0) {
        const name = row.name.text;
        const reason = tuple.length > 0 ? `is indexed over ${describeSet(members)}` : 'is left out by its condition';
        throw scope.failure(`There is no ${subscripted(name, tuple)}: ${name} ${reason}`, row.span);
      }
      budget.spent += COST.row;
      rows.add(position, column, sign * finite(value(), span, scope));
    };
    this.collectors.push(() => {
      if (variable.standsFor) throw unsupported(`${keyword} on a variable that is an index`, span);
      const { domain, first } = variable;
      stream.rewind();
      budget.repeat(domain.size, span, (position) => {
        own.bind(domain, position);
        forEach(() => enter(first + position));
      });
    });
  }

  private rowsNamedBy({ keyword, row }: ColumnPhrase): Rows {
    const { text, span } = row.name;
    const kind = KIND_NAMED_BY[keyword];
    const rows = this.rows.find(({ statement }) => statement.name!.text === text && kindOf(statement) === kind);
    if (!rows) throw this.missing(row, kind);
    if (!rows.indexing) throw new AlreadyReported();
    if (!rows.hasPlaceholder) {
      const word = kind === 'node' ? 'net_in or net_out' : 'to_come';
      throw fault(`${text} has no place for this term. Write ${word} in it, and declare nothing by that name.`, span);
    }
    const arity = rows.indexing.indices.length;
    if (row.subscripts.length === arity) return rows;
    const takes = arity === 0 ? 'no subscript' : counted(arity, 'subscript');
    throw fault(`${text} takes ${takes}, but has ${row.subscripts.length} here.`, row.span);
  }

  private missing({ name: { text, span } }: NodeOf<'reference'>, kind: RowKind): Error {
    const all = this.statements.filter((each) => each.kind === 'objective' || each.kind === 'constraint');
    const namesake = all.find(({ name }) => name?.text === text);
    if (namesake && kindOf(namesake) !== kind) return fault(`${text} is ${ADVICE[kindOf(namesake)]}.`, span);
    if (namesake) return fault(`${text} is used before it is declared. Move the ${kind} above this variable.`, span);
    const message = `There is no ${kind} named ${quoted(text)}.`;
    const meant = nearest(
      text,
      all.flatMap((each) => (each.name && kindOf(each) === kind ? each.name.text : [])),
    );
    return meant ? fault(`${message} Did you mean ${meant}?`, span, replacing(span, meant)) : fault(message, span);
  }
}
