// Oskoorouchi, Ghaffari and Terlaky, section 6: the shapes of Tables 1 and 2, beside the time that `auto` takes.
import { readModel } from '../../language/read.ts';
import type { GenerationDetail } from '../../methods/constraint-generation/steps.ts';
import { milliseconds, printHeading, printRow } from '../markdown.ts';
import { expectAgreement, trial } from './trial.ts';

/** Each row has `base` times the cones of the one before. */
const TABLES = [
  { m: 3, tolerance: 1e-8, base: 3, sizes: [1e6, 5e5, 1e5, 5e4, 1e4, 5e3, 1e3, 500, 100, 50] },
  { m: 30, tolerance: 1e-3, base: 2, sizes: [1e6, 5e5, 1e5, 5e4, 1e4, 5e3, 1e3, 500, 100, 50, 10] },
];
const SMALLEST_CONE = 10;

const model = (m: number, cones: number, size: number): string => `
  param A {1..${cones}, 1..${size}, 1..${m}} := Normal01();
  param c {1..${cones}, 2..${size}} := Normal01();
  var y {1..${m}} >= -3, <= 3;
  maximize gain: sum {i in 1..${m}} y[i];
  subject to cone {k in 1..${cones}}:
    norm({j in 2..${size}} (c[k,j] - sum {i in 1..${m}} A[k,j,i] * y[i]))
    <= 2 * norm({j in 2..${size}} c[k,j]) - sum {i in 1..${m}} A[k,1,i] * y[i];`;

function measured(m: number, cones: number, size: number, tolerance: number): string[] {
  const shape = [cones, size].map((count) => count.toLocaleString('en'));
  const { problem, diagnostics } = readModel(model(m, cones, size));
  if (!problem) return [...shape, diagnostics[0].message];
  const { result, iterations } = trial<GenerationDetail>(problem, { method: 'constraint-generation', tolerance });
  const rival = trial(problem, { method: 'auto', tolerance }).result;
  expectAgreement(result, rival, tolerance);
  const { cuts, oracleSeconds } = iterations[iterations.length - 1].detail;
  return [
    ...shape,
    String(cuts),
    result.objective?.toFixed(-Math.log10(tolerance) - 1) ?? '',
    ...[result.seconds, oracleSeconds, rival.seconds].map(milliseconds),
    rival.method,
  ];
}

export function generation(shrink: number): void {
  TABLES.forEach(({ m, tolerance, base, sizes }, table) => {
    measured(m, 100, 100, tolerance); // Warms the compiler up.
    const columns = ['Cones', 'Size', 'Cuts', 'Optimum', 'Time', 'In the oracle', '`auto`', 'Its choice'];
    printHeading(`Table ${table + 1}: m = ${m}, tolerance ${tolerance.toExponential()}`, columns);
    sizes.forEach((size, row) =>
      printRow(measured(m, base ** (row + 1), Math.max(SMALLEST_CONE, Math.round(size / shrink)), tolerance)),
    );
  });
}
