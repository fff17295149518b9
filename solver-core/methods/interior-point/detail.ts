// What the interior-point method shows of itself at each iteration.
import type { ConePoint, LinearSolverName } from '../../conic/program.ts';
import { dotAt } from '../../kernels/contiguous.ts';
import { ownerName, type Reformulation } from '../../reformulate/reformulate.ts';

/** The smallest spectral values, s0 - |s1|, of some cones: how far each point is from its cone's boundary. */
export interface ConeMargins {
  /** How many there are. Inequalities stand in where there are no second-order cones. */
  readonly total: number;
  readonly kind: 'cones' | 'inequalities';
  /** Of those that are measured: each one's place from 1, and the constraint that it comes from. */
  readonly numbers: readonly number[];
  readonly names: readonly string[];
  readonly slack: readonly number[];
  readonly multiplier: readonly number[];
}

export interface InteriorPointDetail {
  readonly route: 'conic' | 'smooth';
  /** In the model's own sense. They are bounds only once the residuals vanish. */
  readonly primalObjective: number;
  readonly dualObjective: number | null;
  readonly primalResidual: number;
  readonly dualResidual: number;
  readonly mu: number;
  readonly stepLength: number;
  readonly linearSolver: LinearSolverName;
  readonly margins: ConeMargins | null;
}

const MAX_SHOWN = 40;

/** Picks cones evenly from the program, and gives a way to measure them at any point. */
export function marginGauge(reformulation: Reformulation): (point: ConePoint) => ConeMargins | null {
  const { program, coneOwners, dualMap } = reformulation;
  const { zero, nonnegative, secondOrder } = program.cones;
  const kind = secondOrder.length > 0 ? 'cones' : 'inequalities';
  const total = secondOrder.length || nonnegative;
  const stride = Math.ceil(total / MAX_SHOWN);
  const shown: { row: number; size: number }[] = [];
  const numbers: number[] = [];
  const names: string[] = [];
  for (let i = 0, row = kind === 'cones' ? zero + nonnegative : zero; i < total; row += secondOrder[i++] ?? 1) {
    if (i % stride !== 0) continue;
    shown.push({ row, size: secondOrder[i] ?? 1 });
    numbers.push(i + 1);
    names.push(ownerName(reformulation, coneOwners[i] ?? dualMap.owner[dualMap.row.indexOf(row)] ?? -1));
  }
  const margins = (v: Float64Array): number[] =>
    shown.map(({ row, size }) => v[row] - Math.sqrt(dotAt(v, row + 1, v, row + 1, size - 1)));
  return ({ s, z }) => (total > 0 ? { total, kind, numbers, names, slack: margins(s), multiplier: margins(z) } : null);
}
