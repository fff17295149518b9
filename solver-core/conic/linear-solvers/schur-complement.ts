import type { Arena } from '../../linalg/arena.ts';
import { graphOf, type Lists } from '../../linalg/graph.ts';
import { factorPattern, type FactorPattern, padded } from '../../linalg/ldl/factor-pattern.ts';
import type { Cone, RankTwoTerm, SchurBlock } from '../cones/cone.ts';
import type { ConeProgram } from '../program.ts';

/** The sparse part S of P + A' inverse(H) A, bordered by the equalities E: the matrix [S E'; E 0]. */
export class SchurComplement {
  /** Which nodes share an entry. */
  readonly graph: Lists;
  /** The factor's nonzeros, and the entries that are stored for it. */
  readonly fill: FactorPattern;
  readonly pattern: FactorPattern;
  /** The widest terms of the dense part, which the matrix leaves out. */
  readonly updates: readonly RankTwoTerm[];
  /** The others. Each has two nodes after the equalities, which are joined to its variables. */
  readonly bordering: readonly RankTwoTerm[];
  /** Where the entries of those nodes are stored, node after node. */
  readonly borderPlaces: Int32Array;
  private readonly block: SchurBlock;
  /** The constant factors, with their places in the factor's storage: those of P and E, then the cones'. */
  private readonly terms: Float64Array;
  private readonly places: Int32Array;

  constructor(
    { P, A, cones }: ConeProgram,
    cone: Cone,
    maxUpdates: number,
    private readonly arena: Arena,
  ) {
    const { listRows, findPositions } = arena.kernels;
    this.block = cone.schurBlock(A);
    const densePart = this.block.densePart.toSorted((a, b) => b.variables.length - a.variables.length);
    [this.updates, this.bordering] = [densePart.slice(0, maxUpdates), densePart.slice(maxUpdates)];
    const count = (P ? P.start[P.rows] : 0) + A.start[cones.zero] + this.block.termCount;
    const total = this.bordering.reduce((sum, { variables }) => sum + 2 * variables.length, count);
    const [rows, columns] = [arena.ints(total), arena.ints(total)];
    const into = [rows, columns, (this.terms = arena.reals(count))] as const;
    const afterP = P ? listRows(...into, 0, P.rows, 0, P.start, P.column, P.value) : 0;
    this.block.list(...into, listRows(...into, afterP, cones.zero, A.columns, A.start, A.column, A.value));

    let [nodes, at] = [A.columns + cones.zero, count];
    for (const { variables } of this.bordering.flatMap((term) => [term, term])) {
      columns.set(variables, at);
      rows.fill(nodes++, at, (at += variables.length));
    }
    this.graph = graphOf(nodes, rows, columns, arena);
    this.fill = factorPattern(this.graph, arena);
    const { rank, start, row } = (this.pattern = padded(this.fill, arena));
    findPositions(rows, columns, total, rank, start, row);
    this.places = columns;
    this.borderPlaces = columns.subarray(count);
  }

  /** Writes the matrix at the cones' current scaling. */
  assemble(into: Float64Array): void {
    const { arena, block, places, terms } = this;
    const unweighted = terms.length - block.termCount;
    arena.clear(into);
    arena.kernels.addTerms(into, 0, unweighted, places, terms, 1);
    block.assemble(into, places, terms, unweighted);
  }
}
