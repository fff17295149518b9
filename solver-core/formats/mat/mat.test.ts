import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { solve } from '../../index.ts';
import { imported, meaningOf, refusalOf } from '../../testing/opened.ts';
import { CONES_MAT, matFile } from '../../testing/sample-files.ts';

const { A, b, c, K } = CONES_MAT;
const transposed = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));
const withK = (fields) => matFile({ A, b, c, K: { fields: { ...K.fields, ...fields } } });

describe("reading SeDuMi's MAT files", () => {
  it('orders the variables as free, nonnegative, plain cones and rotated cones', () => {
    expect(solve(matFile(CONES_MAT)).objective).toBeCloseTo(8, 6);
  });

  it.each([
    ['big-endian', matFile(CONES_MAT, { littleEndian: false })],
    ['compressed', matFile(CONES_MAT, { compressed: true })],
    [
      'sparse',
      matFile({ A: { sparse: A }, b: { sparse: transposed(b) }, c: { sparse: c }, K }, { littleEndian: false }),
    ],
    ['stored as At', matFile({ K, c, b, At: { sparse: transposed(A) } })],
    ['transposed under the name A', matFile({ A: transposed(A), b, c, K })],
    ['given an empty K.s', withK({ s: [] })],
  ])('reads the same problem when it is %s', (_, file) => {
    expect(meaningOf(file)).toBe(meaningOf(matFile(CONES_MAT)));
  });

  it('lets the name decide the orientation of a square matrix', () => {
    const rest = { b: [[5, 6]], c: [[0]], K: { fields: { f: [[2]] } } };
    const square = [
      [1, 2],
      [0, 3],
    ];
    expect(meaningOf(matFile({ A: square, ...rest }))).toContain('row1: x1 + 2*x2 = 5;');
    expect(meaningOf(matFile({ At: square, ...rest }))).toContain('row1: x1 = 5;');
  });

  it.each([
    [/semidefinite cones \(K\.s\)/, withK({ s: [[2]] })],
    [/complex variables/, withK({ xcomplex: [[1]] })],
    [/K describes 9 variables, but A is 5 by 8/, withK({ l: [[2]] })],
    [/variables; the limit/, withK({ l: [[1e12]] })],
    [/K\.q must hold whole numbers/, withK({ q: [[2.5]] })],
    [/b\(1,2\) is NaN/, matFile({ A, b: [[1, NaN, 4, 1, 2]], c, K })],
    [/b has 2 entries, but there are 5 rows/, matFile({ A, b: [[1, 3]], c, K })],
    [/has no c or C.*it holds "A", "b", "K"/, matFile({ A, b, K })],
    [/version 7\.3/, matFile({}).map((byte, k) => (k === 125 ? 2 : byte))],
  ])('refuses with %s', (message, file) => {
    expect(refusalOf(file)).toMatch(message);
  });

  it('refuses a compressed array by the size that its tag declares', () => {
    const packed = deflateSync(new Uint8Array(Uint32Array.of(14, 3e8).buffer));
    const tag = new Uint8Array(Uint32Array.of(15, packed.length).buffer);
    expect(refusalOf(Buffer.concat([matFile(CONES_MAT).subarray(0, 128), tag, packed]))).toMatch(/limit of 200 MB/);
  });

  it.each([
    { A: [[1, 2, 4]], c: [[3, 1, 5]] },
    { At: [[1], [2], [4]], c: [[3, 1, 5]], K: [] },
  ])('reads a file without cones as a linear program in standard form', (arrays) => {
    const file = matFile({ ...arrays, b: [[6]] });
    expect(solve(file).objective).toBeCloseTo(3, 6);
    expect(imported(file).warnings[0].message).toMatch(/no K/);
  });

  it('never passes over a part of the problem in silence', () => {
    expect(refusalOf(matFile({ A, b, c, lb: c }))).toMatch(/"lb" and no K/);
    expect(imported(matFile({ A, b, c, K, ub: c })).warnings[0].message).toMatch(/no place for "ub"/);
    expect(imported(withK({ Q: [[3]] })).warnings[0].message).toMatch(/"Q" of K/);
    expect(imported(matFile(CONES_MAT)).warnings).toEqual([]);
  });

  it.each([false, true])('refuses a cut file, or warns if just K is lost (compressed: %s)', (compressed) => {
    const file = matFile(CONES_MAT, { compressed });
    const beforeK = matFile({ A, b, c }, { compressed }).length;
    for (let length = 20; length < file.length; length++) {
      if (length === beforeK) expect(imported(file.slice(0, length)).warnings[0].message).toMatch(/cut short/);
      else expect(refusalOf(file.slice(0, length))).toMatch(/MAT file/);
    }
  });
});
