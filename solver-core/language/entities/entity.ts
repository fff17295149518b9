import type { InputError, Span } from '../../model/messages/diagnostic.ts';
import { withCommas } from '../../model/messages/wording.ts';
import { describeSet, type FiniteSet, gridOf, type RangeSet, subscripted, tupleAt } from '../compile/finite-set.ts';
import { type CompiledIndexing, compileIndexing } from '../compile/indexing.ts';
import type { Named, Scope } from '../compile/scope.ts';
import { Stream } from '../compile/stream.ts';
import type { Compilation } from '../compile/compilation.ts';
import { LIMITS } from '../limits.ts';
import { fault } from '../messages.ts';
import type { Declaration, Member, Node } from '../syntax/tree.ts';

/** A declared name with its indexing. Its entries are numbered by their positions in `domain`. */
export abstract class Entity implements Named {
  readonly declaration: Declaration;
  readonly name: string;
  readonly arity: number;
  readonly dependents = new Set<Named>();
  protected readonly compilation: Compilation;
  protected readonly indexing: CompiledIndexing;
  private knownDomain: FiniteSet | null = null;
  private grid: readonly RangeSet[] | null = null;
  private readonly domainStream: Stream;

  /** `finiteFor` says what the entity is, if it cannot be indexed over an interval. */
  constructor(declaration: Declaration, scope: Scope, finiteFor?: string) {
    this.declaration = declaration;
    this.name = declaration.name.text;
    this.compilation = scope.compilation;
    this.domainStream = new Stream(this.compilation, `${this.name} indexing`);
    this.indexing = compileIndexing(
      declaration.indexing,
      scope.with({ owner: this, stream: this.domainStream }),
      finiteFor,
    );
    this.arity = this.indexing.indices.length;
    scope.names.set(this.name, this);
  }

  /** The combinations of its finite subscripts. */
  get domain(): FiniteSet {
    return this.knownDomain ?? this.findDomain();
  }

  forget(): void {
    this.knownDomain = null;
  }

  entryName(position: number): string {
    return subscripted(this.name, tupleAt(this.domain, position));
  }

  /** Computes everything, so that a fault is found even where nothing uses it. */
  abstract verify(): void;

  /** Compiles finite subscripts to the position of their entry. */
  protected locator(subscripts: readonly Node[], span: Span, scope: Scope): () => number {
    const components = subscripts.map((node) => scope.data(node, 'A subscript').member);
    const tuple: Member[] = components.map(() => '');
    const search = (): number => {
      const position = this.domain.positionOf(tuple, 0);
      if (position < 0) throw scope.failure(this.outOfRange(tuple), span);
      return position;
    };
    return () => {
      if (!this.knownDomain) this.findDomain();
      const { grid } = this;
      let position = grid ? 0 : -1;
      for (let k = 0; k < components.length; k++) {
        const member = (tuple[k] = components[k]());
        if (position < 0) continue;
        const { first, size } = grid![k];
        const place = typeof member === 'number' ? member - first : -1;
        position = place >= 0 && place < size && (place | 0) === place ? position * size + place : -1;
      }
      return position < 0 ? search() : position;
    };
  }

  protected positionOf(tuple: readonly Member[], span: Span): number {
    const position = this.domain.positionOf(tuple, 0);
    if (position < 0) throw fault(`${this.outOfRange(tuple)}.`, span);
    return position;
  }

  protected tooLarge(count: number, limit: number, noun: string): InputError {
    const message = `${this.name} is too large: it makes ${withCommas(count)} ${noun}, and the limit is ${withCommas(limit)}.`;
    return fault(message, this.declaration.indexing?.span ?? this.declaration.span);
  }

  private outOfRange(tuple: readonly Member[]): string {
    return `The subscript of ${subscripted(this.name, tuple)} is out of range: ${this.name} is indexed over ${describeSet(this.domain)}`;
  }

  private findDomain(): FiniteSet {
    this.domainStream.rewind();
    const domain = this.indexing.members();
    if (!(domain.size <= LIMITS.entries)) throw this.tooLarge(domain.size, LIMITS.entries, 'entries');
    this.grid = gridOf(domain);
    return (this.knownDomain = domain);
  }
}
