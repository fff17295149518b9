// Interval derivatives in the index: the source of K, the bound on the second derivative that Algorithm 2.1 needs.
import { add, ENTIRE, type Interval, multiply, ONE, square, ZERO } from '../../intervals/interval.ts';
import type { Box } from '../box.ts';
import type { Instruction, IndexTape } from '../tape.ts';
import { equalSlot, naturalRange } from './natural.ts';

/** Encloses the first derivative and half the second along one axis. Both are unbounded across a jump. */
export interface Jet {
  readonly slope: Interval;
  readonly halfSecond: Interval;
}

const CONSTANT: Jet = { slope: ZERO, halfSecond: ZERO };
const ROUGH: Jet = { slope: ENTIRE, halfSecond: ENTIRE };

/** The zeroth-order enclosure of every slot. */
export function slotRanges(tape: IndexTape, coefficients: readonly Interval[], box: Box): Interval[] {
  const ranges: Interval[] = [];
  for (const instruction of tape.instructions) ranges.push(naturalRange(instruction, ranges, coefficients, box));
  return ranges;
}

/** `ranges` are the slots' enclosures on the box over which the derivatives are wanted. */
export function jetAlong(
  tape: IndexTape,
  coefficients: readonly Interval[],
  ranges: readonly Interval[],
  axis: number,
): Jet {
  const jets: Jet[] = [];

  function differentiate(instruction: Instruction, slot: number): Jet {
    if (!(instruction.axes & (1 << axis))) return CONSTANT;
    const same = equalSlot(instruction, ranges);
    if (same !== undefined) return jets[same];
    const { inputs } = instruction;
    switch (instruction.op) {
      case 'index':
        return { slope: ONE, halfSecond: ZERO };
      case 'linear':
        return inputs.reduce((sum, input, k) => {
          const weight = coefficients[instruction.first + 1 + k];
          return {
            slope: add(sum.slope, multiply(weight, jets[input].slope)),
            halfSecond: add(sum.halfSecond, multiply(weight, jets[input].halfSecond)),
          };
        }, CONSTANT);
      case 'product': {
        const [a, b] = inputs.map((input) => ({ value: ranges[input], ...jets[input] }));
        const mixed = inputs[0] === inputs[1] ? square(a.slope) : multiply(a.slope, b.slope);
        return {
          slope: add(multiply(a.slope, b.value), multiply(a.value, b.slope)),
          halfSecond: add(mixed, add(multiply(a.halfSecond, b.value), multiply(a.value, b.halfSecond))),
        };
      }
      case 'apply': {
        if (ranges[slot] === ENTIRE) return ROUGH;
        const inner = jets[inputs[0]];
        const [, first, second] = instruction.function.series(ranges[inputs[0]], 2);
        return {
          slope: multiply(first, inner.slope),
          halfSecond: add(multiply(first, inner.halfSecond), multiply(second, square(inner.slope))),
        };
      }
      default:
        return ROUGH;
    }
  }

  tape.instructions.forEach((instruction, slot) => jets.push(differentiate(instruction, slot)));
  return jets[tape.result];
}
