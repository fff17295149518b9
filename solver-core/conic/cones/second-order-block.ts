// The second-order cones' block of the Schur complement, split as by Kobayashi, Kim and Kojima, section 4. Their A_i is
// C' here, for the rows C of a cone, and their F_i is inverse(H).
import type { Arena } from '../../linalg/arena.ts';
import { type Lists, triangleEntries } from '../../linalg/graph.ts';
import type { SparseMatrix } from '../../linalg/sparse.ts';
import type { RankTwoTerm, SchurBlock } from './cone.ts';

/** What the two rank-one terms of a large cone cost, in matrix entries for each of its variables. */
const LOW_RANK_COST = 12;

/** What the block reads of `SecondOrderCones`. */
interface Scaling {
  readonly start: Int32Array;
  readonly w: Float64Array;
  readonly inverseEta: Float64Array;
  eigenvector(c: number, sign: 1 | -1, scale: number): [number, number];
}

/** The variables that each cone involves. `slot` tells, for each entry of the cones' rows, where its variable stands. */
type Supports = Lists & { readonly slot: Int32Array };

/** The cones from `first` up to `end`, whose terms are those from `from` up to `to`: small cones, or one large one. */
type Group = Readonly<Record<'first' | 'end' | 'from' | 'to', number> & { isLarge: boolean }>;

export function coneSupports(A: SparseMatrix, rows: Int32Array, arena: Arena): Supports {
  const count = rows.length - 1;
  const entries = A.start[rows[count]] - A.start[rows[0]];
  const [start, column, slot] = [arena.ints(count + 1), arena.ints(entries), arena.ints(entries)];
  arena.kernels.listSupports(start, column, slot, rows, count, A.start, A.column, arena.ints(A.columns));
  return { start, column: column.subarray(0, start[count]), slot };
}

/**
 * The paper's set I: the cones whose block is much denser than their rows' blocks together. A cone that involves most of
 * the variables counts as large in a small program too, as in its example.
 */
function largeCones(A: SparseMatrix, rows: Int32Array, supports: Lists): number[] {
  const large: number[] = [];
  for (let c = 0; c + 1 < rows.length; c++) {
    const width = supports.start[c + 1] - supports.start[c];
    const allowed = Math.max(width ** 2 - LOW_RANK_COST * width, 2 * width > A.columns ? width ** 2 / 2 : 0);
    let entries = 0;
    for (let i = rows[c]; i < rows[c + 1] && entries < allowed; i++) entries += (A.start[i + 1] - A.start[i]) ** 2;
    if (entries < allowed) large.push(c);
  }
  return large;
}

/** A small cone gives (2vv' - C'JC) / eta^2, with v = C'Jw. A large cone gives C'C / eta^2 and a term of rank two. */
export class SecondOrderBlock implements SchurBlock {
  termCount = 0;
  readonly densePart: RankTwoTerm[];
  private readonly supports: Supports;
  private readonly groups: Group[] = [];
  /** A value for each variable of each cone. */
  private readonly v: Float64Array;

  constructor(
    private readonly cones: Scaling,
    private readonly A: SparseMatrix,
    private readonly arena: Arena,
  ) {
    const { start, inverseEta } = cones;
    const supports = (this.supports = coneSupports(A, start, arena));
    const large = largeCones(A, start, supports);
    this.v = arena.reals(supports.column.length);
    this.densePart = large.map((c) => this.rankTwoTerm(c));
    const add = (isLarge: boolean, first: number, end: number, terms: number): void => {
      if (end > first) this.groups.push({ isLarge, first, end, from: this.termCount, to: (this.termCount += terms) });
    };
    let first = 0;
    for (const c of [...large, inverseEta.length]) {
      add(false, first, c, triangleEntries(supports, first, c));
      if (c < inverseEta.length) add(true, c, c + 1, triangleEntries(A, start[c], start[c + 1]));
      first = c + 1;
    }
  }

  list(rows: Int32Array, columns: Int32Array, terms: Float64Array, at: number): void {
    const { A, supports } = this;
    const { start } = this.cones;
    const { listOuterProducts, listBlocks } = this.arena.kernels;
    for (const { isLarge, first, end, from } of this.groups) {
      const into = [rows, columns, terms, at + from] as const;
      if (isLarge) listOuterProducts(...into, start[first], start[end], A.start, A.column, A.value);
      else listBlocks(...into, first, end, start, supports.start, supports.column, A.start, supports.slot, A.value);
    }
  }

  assemble(into: Float64Array, places: Int32Array, terms: Float64Array, at: number): void {
    const { A, arena, supports, v } = this;
    const { start, w, inverseEta } = this.cones;
    const { addTerms, addBlocks, combineConeRows } = arena.kernels;
    arena.clear(v);
    combineConeRows(v, start, inverseEta.length, w, inverseEta, A.start, supports.slot, A.value);
    for (const { isLarge, first, end, from, to } of this.groups) {
      if (isLarge) addTerms(into, at + from, at + to, places, terms, inverseEta[first] ** 2);
      else addBlocks(into, at + from, places, terms, first, end, inverseEta, v, supports.start);
    }
  }

  /** C'Jp / eta and C'Jq / eta stand for the paper's v_i and w_i. As I - qq' is definite, no pivot changes sign. */
  private rankTwoTerm(c: number): RankTwoTerm {
    const { A, arena, cones, supports, v } = this;
    const { start, w, inverseEta } = cones;
    const own = v.subarray(supports.start[c], supports.start[c + 1]);
    const entries = [A.start, supports.slot, A.start[start[0]], A.value] as const;
    const vector = (sign: 1 | -1): Float64Array => {
      const [head, tail] = cones.eigenvector(c, sign, inverseEta[c]);
      arena.clear(own);
      arena.kernels.combineRows(v, start[c], start[c + 1], head, -tail, w, ...entries);
      return own;
    };
    return { variables: supports.column.subarray(supports.start[c], supports.start[c + 1]), vector };
  }
}
