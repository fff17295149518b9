import { type Diagnostic, InputError } from '../../model/messages/diagnostic.ts';
import type { Expr } from '../../model/expression.ts';
import { quoted } from '../../model/messages/wording.ts';
import { operand } from '../compile/checks.ts';
import { COMPILERS } from '../compile/expressions.ts';
import { compileIndexing, isSetNode } from '../compile/indexing.ts';
import { AlreadyReported } from '../compile/names.ts';
import { Scope } from '../compile/scope.ts';
import { Compilation } from '../compile/compilation.ts';
import { compileCommand, type CompiledCommand } from '../entities/commands.ts';
import { applyData } from '../entities/data-section.ts';
import { Definition } from '../entities/definition.ts';
import { checkDualStart } from '../entities/dual-start.ts';
import type { Entity } from '../entities/entity.ts';
import { NamedSet } from '../entities/named-set.ts';
import { Param } from '../entities/param.ts';
import { Variable } from '../entities/variable.ts';
import { LIMITS } from '../limits.ts';
import { fault, lineAt, nearest, unsupported } from '../messages.ts';
import {
  type CheckStatement,
  type Declaration,
  isDeclaration,
  type ObjectiveStatement,
  type Seed,
  type Statement,
} from '../syntax/tree.ts';
import { Columns } from './columns.ts';
import { compileConstraint, type ConstraintLists } from './constraints.ts';
import { CompiledDrawing } from './drawing.ts';
import { warnOfPointsForInterval } from './traps.ts';

export interface CompiledObjective {
  readonly name: string | null;
  readonly sense: 1 | -1;
  /** As typed, whatever the sense. */
  readonly build: () => Expr;
}

const ONLY_FIRST = 'Only the first objective is optimized, as in AMPL.';

/** A model whose names are resolved and whose statements are closures. Nothing has been evaluated yet. */
export class CompiledModel {
  readonly compilation: Compilation;
  readonly errors: Diagnostic[] = [];
  readonly entities: Entity[] = [];
  readonly commands: CompiledCommand[] = [];
  readonly checks: (() => void)[] = [];
  readonly constraints: ((lists: ConstraintLists) => void)[] = [];
  readonly columns: Columns;
  readonly drawing: CompiledDrawing;
  objective: CompiledObjective | null = null;
  private readonly scope: Scope;
  private readonly constraintNames = new Set<string>();

  /** `declared` also holds the names of declarations that could not be parsed. */
  constructor(
    text: string,
    statements: readonly Statement[],
    declared: ReadonlySet<string>,
    overrides: Readonly<Record<string, number>>,
    afterSolve: Iterable<string> = [],
  ) {
    const compilation = (this.compilation = new Compilation(text));
    this.scope = new Scope(compilation, COMPILERS);
    this.columns = new Columns(statements, this.scope);
    this.drawing = new CompiledDrawing(this.scope);
    for (const each of statements.filter(isDeclaration).reverse()) compilation.declarations.set(each.name.text, each);
    for (const name of declared) if (!compilation.declarations.has(name)) compilation.broken.add(name);
    for (const name of afterSolve) if (!declared.has(name)) compilation.afterSolve.add(name);
    // The seed and a drawing may use what is declared further down.
    const isLate = ({ kind }: Statement): boolean => kind === 'seed' || kind === 'draw';
    for (const statement of statements) if (!isLate(statement)) this.attempt(() => this.compile(statement));
    for (const statement of statements) if (isLate(statement)) this.attempt(() => this.compile(statement));
    for (const [name, value] of Object.entries(overrides)) this.attempt(() => this.override(name, value));
  }

  private attempt(step: () => void): void {
    if (this.errors.length >= LIMITS.errors) return;
    try {
      step();
    } catch (error) {
      if (error instanceof InputError) this.errors.push(error.diagnostic);
      else if (!(error instanceof AlreadyReported)) throw error;
    }
  }

  private compile(statement: Statement): void {
    switch (statement.kind) {
      case 'set':
      case 'param':
      case 'var':
        return this.declare(statement);
      case 'objective':
        return this.columns.addRows(statement, (scope) => this.addObjective(statement, scope));
      case 'constraint': {
        const name = statement.name?.text ?? `constraint${this.constraints.length + 1}`;
        if (statement.name && this.constraintNames.has(name))
          throw fault(`There is already a constraint named ${name}.`, statement.name.span);
        this.constraintNames.add(name);
        warnOfPointsForInterval(statement, this.compilation);
        if (statement.name) this.compilation.constraints.set(name, statement);
        this.constraints.push(this.columns.addRows(statement, (scope) => compileConstraint(statement, name, scope)));
        return checkDualStart(statement, this.scope);
      }
      case 'check':
        return this.addCheck(statement);
      case 'draw':
        return this.drawing.add(statement);
      case 'seed':
        return this.setSeed(statement);
      case 'data':
        return applyData(statement, this.scope);
      default:
        this.commands.push(compileCommand(statement, this.scope));
    }
  }

  private declare(declaration: Declaration): void {
    const { compilation } = this;
    const { name } = declaration;
    const earlier = compilation.declarations.get(name.text)!;
    if (earlier !== declaration) {
      throw fault(
        `${name.text} is already declared on line ${lineAt(compilation.text, earlier.span.from)}.`,
        name.span,
      );
    }
    try {
      const entity = this.entityFor(declaration);
      this.entities.push(entity);
      this.columns.addColumns(entity);
    } catch (error) {
      compilation.broken.add(name.text);
      throw error;
    }
  }

  private entityFor(declaration: Declaration): Entity {
    const { scope } = this;
    const { kind, indexing, definition, fallback, name } = declaration;
    if (kind === 'set') return new NamedSet(declaration, scope);
    const isFunction = indexing !== null && compileIndexing(indexing, scope).intervals.length > 0;
    if (kind === 'param' && definition && isSetNode(definition, scope)) {
      throw fault(
        'A param holds numbers, not a set. Declare a set with “set”, and give a list of values in a data section.',
        definition.span,
      );
    }
    if (kind === 'var' && isFunction && !definition) {
      const advice = fallback
        ? 'To define a function, write = in place of :=.'
        : 'Use finitely many variables, such as the coefficients of a polynomial.';
      throw unsupported('a variable indexed over an interval', declaration.span, advice);
    }
    if (kind === 'var' && definition?.kind === 'literal')
      this.compilation.warn(`With =, ${name.text} is a constant. A starting value follows :=.`, declaration.span);
    if (isFunction || (kind === 'var' && definition)) return new Definition(declaration, scope);
    return kind === 'var' ? new Variable(declaration, scope) : new Param(declaration, scope);
  }

  private addObjective({ name, indexing, sense, body, span }: ObjectiveStatement, outer: Scope): void {
    const { scope, members, bind } = compileIndexing(indexing, outer, 'an objective indexed');
    const instance = operand(scope.term(body), body.span, scope);
    const build = (): Expr => {
      const instances = members();
      if (instances.size === 0) throw fault('This objective is indexed over an empty set.', span);
      if (instances.size > 1)
        this.compilation.warn(`${ONLY_FIRST} To combine them, write sum or max after the colon.`, indexing!.span);
      bind(instances, 0);
      return instance();
    };
    if (this.objective) this.compilation.warn(ONLY_FIRST, name?.span ?? span);
    else this.objective = { name: name?.text ?? null, sense, build };
  }

  private addCheck({ indexing, body }: CheckStatement): void {
    const { scope, forEach } = compileIndexing(indexing, this.scope, 'check');
    const holds = scope.condition(body, 'A check');
    this.checks.push(() =>
      forEach(() => {
        if (!holds()) throw scope.failure(`The check ${quoted(this.compilation.source(body.span))} fails`, body.span);
      }),
    );
  }

  private setSeed({ value: node }: Seed): void {
    const { member } = this.scope.data(node, 'The seed');
    this.compilation.seed = () => Number(member());
  }

  private override(name: string, value: number): void {
    const [{ names }, { broken }] = [this.scope, this.compilation];
    const entity = names.get(name);
    if (broken.has(name)) return;
    if (entity instanceof Param && entity.arity === 0) return entity.override(value);
    if (entity)
      throw fault(`${name} cannot be set: only a param without subscripts can.`, entity.declaration.name.span);
    const meant = nearest(name, names.keys());
    throw new InputError(
      `${quoted(name)} cannot be set: the model has no such param.${meant ? ` Did you mean ${meant}?` : ''}`,
    );
  }
}
