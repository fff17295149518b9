/** Relative. Mirror images may differ by the rounding of a short field. */
const SYMMETRY_TOLERANCE = 1e-6;

/** The term (upper + lower) * x[i] * x[j] with i <= j, from the entries on either side of the diagonal. */
interface Pair {
  readonly i: number;
  readonly j: number;
  upper?: number;
  lower?: number;
}

/** A quadratic form with one term to a pair of columns, the shape in which a rotated cone is recognized. */
export class QuadraticForm {
  private readonly pairs = new Map<number, Pair>();
  private hasRepeats = false;

  add(row: number, column: number, weight: number): void {
    const i = Math.min(row, column);
    const j = Math.max(row, column);
    const key = (j * (j + 1)) / 2 + i; // The place in a packed triangle.
    const side = row <= column ? 'upper' : 'lower';
    const pair = this.pairs.get(key) ?? { i, j, upper: undefined, lower: undefined };
    this.hasRepeats ||= pair[side] !== undefined;
    pair[side] = (pair[side] ?? 0) + weight;
    this.pairs.set(key, pair);
  }

  *terms(): Generator<{ i: number; j: number; weight: number }> {
    for (const { i, j, upper = 0, lower = 0 } of this.pairs.values()) {
      if (upper + lower !== 0) yield { i, j, weight: upper + lower };
    }
  }

  /** Where programs differ on what the entries mean. */
  warnings(): string[] {
    const isAsymmetric = ({ i, j, upper = 0, lower = 0 }: Pair): boolean =>
      i !== j && Math.abs(upper - lower) > SYMMETRY_TOLERANCE * Math.abs(upper);
    const messages: string[] = [];
    if (this.hasRepeats) messages.push('Some quadratic entries are listed more than once; their values were added.');
    if ([...this.pairs.values()].some(isAsymmetric)) {
      messages.push(
        'A QMATRIX or QCMATRIX is not symmetric. Each entry counted once, as written. ' +
          'If it is one triangle of a symmetric matrix, list the other triangle too.',
      );
    }
    return messages;
  }
}
