// The patterns of Kobayashi, Kim and Kojima, section 4, counted exactly and binned for drawing.
import { HEAP } from '../linalg/arena.ts';
import { IntList, listCount, transposed, type Lists } from '../linalg/graph.ts';
import { ProductCone } from './cones/product.ts';
import { coneSupports } from './cones/second-order-block.ts';
import { SchurComplement } from './linear-solvers/schur-complement.ts';
import { liftLongRows } from './presolve/long-rows.ts';
import { type ConeProgram, coneStarts } from './program.ts';

/** Variables that share the same constraints of more than this many variables are counted together. */
const WIDE = 32;

/** The nonzeros of a square matrix, on a grid of at most as many bins as it has rows. */
export interface SparsityPicture {
  readonly order: number;
  readonly nonzeros: number;
  readonly bins: number;
  /** The fraction of nonzeros in each bin, row by row. */
  readonly density: Float32Array;
}

export interface Sparsity {
  /** The csp matrix R of (12), as in Figures 1 to 3: the pattern of the whole Schur complement. */
  readonly correlative: SparsityPicture;
  /** Less the low-rank part of the large cones. Equalities and the slacks of long rows follow the variables. */
  readonly sparsePart: SparsityPicture;
  /** The sparse part's lower triangular factor, in elimination order. */
  readonly factor: SparsityPicture;
  /** Each adds two to the rank of the dense part. */
  readonly largeCones: number;
}

class Canvas {
  readonly bins: number;
  readonly binOf: Int32Array;
  readonly counts: Float64Array;

  constructor(order: number, maxBins: number) {
    const bins = (this.bins = Math.min(order, maxBins));
    this.binOf = new Int32Array(order).map((_, i) => Math.floor((i * bins) / order));
    this.counts = new Float64Array(bins * bins);
  }

  mark(row: number, column: number): void {
    this.counts[this.binOf[row] * this.bins + this.binOf[column]]++;
  }

  finish(): SparsityPicture {
    const { bins, binOf, counts } = this;
    const sizes = new Float64Array(bins);
    for (const bin of binOf) sizes[bin]++;
    const density = Float32Array.from(counts, (count, k) => count / (sizes[Math.floor(k / bins)] * sizes[k % bins]));
    return { order: binOf.length, nonzeros: counts.reduce((sum, count) => sum + count, 0), bins, density };
  }
}

/** The sets of variables that meet: in a linear row, in a cone, or in an entry of P. */
function cliquesOf(program: ConeProgram): Lists {
  const { P, A, cones } = program;
  const [start, members] = [new IntList(), new IntList()];
  const addLists = (lists: Lists, count: number): void => {
    for (let i = 0; i < count; i++) {
      start.push(members.length);
      for (let k = lists.start[i]; k < lists.start[i + 1]; k++) members.push(lists.column[k]);
    }
  };
  addLists(A, cones.zero + cones.nonnegative);
  addLists(coneSupports(A, coneStarts(cones), HEAP), cones.secondOrder.length);
  for (let i = 0; P && i < P.rows; i++) {
    for (let k = P.start[i]; k < P.start[i + 1]; k++) {
      start.push(members.length);
      members.push(i);
      members.push(P.column[k]);
    }
  }
  start.push(members.length);
  return { start: start.finish(), column: members.finish() };
}

/** The variables, grouped by the wide cliques that hold them. */
function groupByWideCliques(cliques: Lists, holders: Lists): { wide: Int32Array; variables: number[] }[] {
  const groups = new Map<string, { wide: Int32Array; variables: number[] }>();
  const isWide = (clique: number): boolean => cliques.start[clique + 1] - cliques.start[clique] > WIDE;
  for (let j = 0; j < listCount(holders); j++) {
    const wide = holders.column.subarray(holders.start[j], holders.start[j + 1]).filter(isWide);
    const key = wide.join();
    const group = groups.get(key) ?? { wide, variables: [] };
    group.variables.push(j);
    groups.set(key, group);
  }
  return [...groups.values()];
}

/** A dense block is never listed entry by entry: its count in each bin is found once for a whole group of rows. */
function drawCorrelative(program: ConeProgram, maxBins: number): SparsityPicture {
  const order = program.A.columns;
  const canvas = new Canvas(order, maxBins);
  const { bins, binOf, counts } = canvas;
  const cliques = cliquesOf(program);
  const { start, column: member } = cliques;
  const holders = transposed(cliques, order);
  const coveredFor = new Int32Array(order).fill(-1);
  const markedFor = new Int32Array(order).fill(-1);
  groupByWideCliques(cliques, holders).forEach(({ wide, variables }, group) => {
    const shared = new Float64Array(bins);
    for (const clique of wide) {
      for (let k = start[clique]; k < start[clique + 1]; k++) {
        if (coveredFor[member[k]] !== group) shared[binOf[member[k]]]++;
        coveredFor[member[k]] = group;
      }
    }
    for (const i of variables) {
      const mark = (j: number): void => {
        if (coveredFor[j] !== group && markedFor[j] !== i) canvas.mark(i, j);
        markedFor[j] = i;
      };
      mark(i);
      for (let bin = 0; bin < bins; bin++) counts[binOf[i] * bins + bin] += shared[bin];
      for (let h = holders.start[i]; h < holders.start[i + 1]; h++) {
        const clique = holders.column[h];
        if (start[clique + 1] - start[clique] > WIDE) continue;
        for (let k = start[clique]; k < start[clique + 1]; k++) mark(member[k]);
      }
    }
  });
  return canvas.finish();
}

/** List j holds the rows of column j. The diagonal is drawn whether or not it is listed. */
function drawLists({ start, column }: Lists, maxBins: number): SparsityPicture {
  const order = start.length - 1;
  const canvas = new Canvas(order, maxBins);
  for (let j = 0; j < order; j++) {
    canvas.mark(j, j);
    for (let k = start[j]; k < start[j + 1]; k++) if (column[k] !== j) canvas.mark(column[k], j);
  }
  return canvas.finish();
}

/** The patterns of the program as it is written, with at most `maxBins` bins a side. */
export function sparsityOf(program: ConeProgram, maxBins = 100): Sparsity {
  const lifted = liftLongRows(program).program;
  const { graph, fill, updates } = new SchurComplement(lifted, new ProductCone(lifted.cones, HEAP), Infinity, HEAP);
  return {
    correlative: drawCorrelative(program, maxBins),
    sparsePart: drawLists(graph, maxBins),
    factor: drawLists({ start: fill.start, column: fill.row }, maxBins),
    largeCones: updates.length,
  };
}
