import {
  contains,
  ENTIRE,
  hull,
  interval,
  type Interval,
  isDefined,
  multiply,
  square,
  sumDown,
  sumUp,
} from '../../intervals/interval.ts';
import { decide } from '../../model/calculus/range.ts';
import type { Box } from '../box.ts';
import type { Instruction } from '../tape.ts';

function enclose(
  instruction: Instruction,
  ranges: readonly Interval[],
  coefficients: readonly Interval[],
  box: Box,
): Interval {
  const { inputs } = instruction;
  switch (instruction.op) {
    case 'index':
      return interval(box.lower[instruction.axis], box.upper[instruction.axis]);
    case 'linear': {
      let { lo, hi } = coefficients[instruction.first];
      for (let k = 0; k < inputs.length; k++) {
        const term = multiply(coefficients[instruction.first + 1 + k], ranges[inputs[k]]);
        lo = sumDown(lo, term.lo);
        hi = sumUp(hi, term.hi);
      }
      return interval(lo, hi);
    }
    case 'product':
      return inputs[0] === inputs[1] ? square(ranges[inputs[0]]) : multiply(ranges[inputs[0]], ranges[inputs[1]]);
    case 'max': {
      const [a, b] = [ranges[inputs[0]], ranges[inputs[1]]];
      return interval(Math.max(a.lo, b.lo), Math.max(a.hi, b.hi));
    }
    case 'apply': {
      // The model's own data are checked for undefined places beforehand. What depends on x cannot be.
      const mayBeUndefined = instruction.usesVariables && !contains(instruction.function.domain, ranges[inputs[0]]);
      return mayBeUndefined ? ENTIRE : instruction.function.range(ranges[inputs[0]]);
    }
    case 'binary':
      return instruction.range(ranges[inputs[0]], ranges[inputs[1]]);
    case 'choice': {
      const outcome = decide(ranges[inputs[0]], instruction.relation);
      return outcome === null ? hull(ranges[inputs[1]], ranges[inputs[2]]) : ranges[inputs[outcome ? 1 : 2]];
    }
  }
}

/** The zeroth-order enclosure of one instruction from those of its inputs. It has no NaN ends. */
export function naturalRange(
  instruction: Instruction,
  ranges: readonly Interval[],
  coefficients: readonly Interval[],
  box: Box,
): Interval {
  const range = enclose(instruction, ranges, coefficients, box);
  return isDefined(range) ? range : ENTIRE;
}

/**
 * The earlier slot that has the same value as this instruction throughout the box, if there is one: the branch that an
 * `if` takes, the larger side of a `max`, or a smooth form of a function of two arguments.
 */
export function equalSlot(instruction: Instruction, ranges: readonly Interval[]): number | undefined {
  const { inputs } = instruction;
  switch (instruction.op) {
    case 'choice': {
      const outcome = decide(ranges[inputs[0]], instruction.relation);
      return outcome === null ? undefined : inputs[outcome ? 1 : 2];
    }
    case 'max':
      return inputs.find((input, k) => ranges[input].lo >= ranges[inputs[1 - k]].hi);
    case 'binary':
      return instruction.forms.find((form) => form.applies(ranges[inputs[0]], ranges[inputs[1]]))?.slot;
    default:
      return undefined;
  }
}
