// An expression as a straight-line program in the interval index, whose coefficients depend on x.
import type { Interval } from '../intervals/interval.ts';
import * as build from '../model/build.ts';
import {
  type Binary,
  type Expr,
  type Extension,
  type Relation,
  USES_INDEX,
  usesIndex,
  usesVariables,
} from '../model/expression.ts';
import { type EnclosedFunction, type FunctionName, FUNCTIONS, powerFunction } from '../model/calculus/functions.ts';
import { NONE } from '../model/sum-builder.ts';
import { type BinaryOperation, OPERATIONS } from '../model/calculus/operations.ts';
import { memoized } from '../model/traversal/shared-walk.ts';

/** A weighted sum of expressions in x alone. The parts stay apart so that intervals can add them without loss. */
export type Coefficient = { readonly expr: Expr; readonly weight: number }[];

/** A slot that holds the same value as a function of two arguments, and is smooth where `applies` says so. */
export interface SmoothForm {
  readonly slot: number;
  readonly applies: (left: Interval, right: Interval) => boolean;
}

/** Operands are slots: the places of earlier instructions. */
export type Operation =
  | { readonly op: 'index'; readonly axis: number }
  /** Coefficient `first` is the constant, and those after it multiply the inputs. */
  | { readonly op: 'linear'; readonly first: number }
  | { readonly op: 'product' | 'max' }
  | { readonly op: 'apply'; readonly function: EnclosedFunction }
  | (BinaryOperation & { readonly op: 'binary'; readonly forms: readonly SmoothForm[] })
  /** Inputs: the test, then the two branches. */
  | { readonly op: 'choice'; readonly relation: Relation };

export type Instruction = Operation & {
  readonly inputs: readonly number[];
  /** One bit for each axis that the value depends on. */
  readonly axes: number;
  readonly usesVariables: boolean;
};

export interface IndexTape {
  readonly instructions: readonly Instruction[];
  readonly coefficients: readonly Coefficient[];
  readonly result: number;
  /** What is divided by, where that depends on the index alone. */
  readonly divisors: readonly { readonly slot: number; readonly expr: Expr }[];
}

const ONE = build.constant(1);
/** Left unfolded, so that intervals enclose it. */
const QUARTER_PI: Expr = { kind: 'call', uses: 0, name: 'atan', argument: ONE };
const MAX_POWER_CHAIN = 64;

class Recorder {
  readonly instructions: Instruction[] = [];
  readonly coefficients: Coefficient[] = [];
  readonly divisors = new Map<number, Expr>();
  private readonly byNode = new Map<Expr, number>();
  private readonly byKey = new Map<string, number>();
  private readonly extended: EnclosedFunction[] = [];

  slotOf(expr: Expr): number {
    if (!this.byNode.has(expr)) this.byNode.set(expr, this.record(expr));
    return this.byNode.get(expr)!;
  }

  private record(expr: Expr): number {
    if (!usesIndex(expr)) return this.linear([{ expr, weight: 1 }], new Map());
    if (expr.extension) return this.extension(expr.extension);
    const divisor = expr.kind === 'quotient' ? expr.right : expr.kind === 'power' && expr.exponent < 0 && expr.base;
    if (divisor && divisor.uses === USES_INDEX) this.divisors.set(this.slotOf(divisor), divisor);
    switch (expr.kind) {
      case 'index':
        return this.emit({ op: 'index', axis: expr.axis }, [], `index${expr.axis}`);
      case 'sum':
        return this.sum({ ...expr, terms: NONE }, expr.terms, expr.weights);
      case 'product':
        if (!usesIndex(expr.left) || !usesIndex(expr.right)) return this.sum(build.constant(0), [expr], [1]);
        return this.product(this.slotOf(expr.left), this.slotOf(expr.right));
      case 'quotient':
        return this.quotient(this.slotOf(expr.left), this.slotOf(expr.right));
      case 'power':
        return this.power(this.slotOf(expr.base), expr.exponent);
      case 'call':
        return this.call(expr.name, this.slotOf(expr.argument));
      case 'max':
      case 'min': {
        const signed = (slot: number): number => (expr.kind === 'max' ? slot : this.combine([slot], -1));
        const operands = expr.operands.map((operand) => signed(this.slotOf(operand)));
        return signed(operands.reduce((left, right) => this.emit({ op: 'max' }, [left, right], 'max')));
      }
      case 'norm': {
        const squares = build.normEntries(expr).map((entry) => this.power(this.slotOf(entry), 2));
        return this.call('sqrt', this.combine(squares, 1));
      }
      case 'choice': {
        const inputs = [expr.test, expr.whenTrue, expr.whenFalse].map((part) => this.slotOf(part));
        return this.emit({ op: 'choice', relation: expr.relation }, inputs, expr.relation);
      }
      default:
        return this.binary(expr);
    }
  }

  private sum(affine: Expr, terms: readonly Expr[], weights: readonly number[]): number {
    const constant: Coefficient = [{ expr: affine, weight: 1 }];
    const bySlot = new Map<number, Coefficient>();
    const include = (factor: Expr, expr: Expr, weight: number): void => {
      const slot = this.slotOf(factor);
      bySlot.set(slot, [...(bySlot.get(slot) ?? []), { expr, weight }]);
    };
    terms.forEach((term, k) => {
      if (!usesIndex(term)) constant.push({ expr: term, weight: weights[k] });
      else if (term.kind === 'product' && !usesIndex(term.left)) include(term.right, term.left, weights[k]);
      else if (term.kind === 'product' && !usesIndex(term.right)) include(term.left, term.right, weights[k]);
      else include(term, ONE, weights[k]);
    });
    return this.linear(constant, bySlot);
  }

  private combine(slots: readonly number[], weight: number, constant: Coefficient = []): number {
    const bySlot = new Map<number, Coefficient>();
    for (const slot of slots) bySlot.set(slot, [...(bySlot.get(slot) ?? []), { expr: ONE, weight }]);
    return this.linear(constant, bySlot);
  }

  private linear(constant: Coefficient, bySlot: Map<number, Coefficient>): number {
    const all = [constant, ...bySlot.values()];
    const varies = all.some((parts) => parts.some(({ expr }) => usesVariables(expr)));
    const name = ({ expr, weight }: Coefficient[number]): string =>
      `${weight}*${expr.kind === 'sum' ? expr.constant : expr.kind}`;
    const key = varies ? undefined : all.map((parts) => parts.map(name).join('+')).join();
    const first = this.coefficients.length;
    const slot = this.emit({ op: 'linear', first }, [...bySlot.keys()], key, varies);
    const instruction = this.instructions[slot];
    if (instruction.op === 'linear' && instruction.first === first)
      for (const each of all) this.coefficients.push(each);
    return slot;
  }

  private product(left: number, right: number): number {
    return this.emit({ op: 'product' }, [left, right], 'product');
  }

  private quotient(left: number, right: number): number {
    return this.product(left, this.power(right, -1));
  }

  private call(name: FunctionName, argument: number): number {
    return this.emit({ op: 'apply', function: FUNCTIONS[name] }, [argument], name);
  }

  private extension({ argument, function: extended }: Extension): number {
    if (!this.extended.includes(extended)) this.extended.push(extended);
    const key = `extension${this.extended.indexOf(extended)}`;
    return this.emit({ op: 'apply', function: extended }, [this.slotOf(argument)], key);
  }

  private power(base: number, exponent: number): number {
    if (exponent === 1) return base;
    const isWhole = Number.isInteger(exponent) && exponent > 0;
    // Products are far cheaper than a series, and the powers of a polynomial basis share them.
    if (isWhole && exponent <= (this.instructions[base].op === 'index' ? MAX_POWER_CHAIN : 2)) {
      if (exponent % 2 === 1) return this.product(this.power(base, exponent - 1), base);
      const half = this.power(base, exponent / 2);
      return this.product(half, half);
    }
    return this.emit({ op: 'apply', function: powerFunction(exponent) }, [base], `^${exponent}`);
  }

  private binary(expr: Binary): number {
    const [left, right] = [this.slotOf(expr.left), this.slotOf(expr.right)];
    if (expr.kind === 'pow') {
      const slot = this.call('exp', this.product(right, this.call('log', left)));
      const forms = [{ slot, applies: (base: Interval): boolean => base.lo > 0 }];
      return this.emit({ op: 'binary', ...OPERATIONS.pow, forms }, [left, right], 'pow');
    }
    const fromAxis = (quarters: number): number =>
      this.combine([this.call('atan', this.quotient(right, left))], -1, [{ expr: QUARTER_PI, weight: quarters }]);
    const forms: SmoothForm[] = [
      { slot: this.call('atan', this.quotient(left, right)), applies: (_, x) => x.lo > 0 },
      { slot: fromAxis(2), applies: (y) => y.lo > 0 },
      { slot: fromAxis(-2), applies: (y) => y.hi < 0 },
    ];
    return this.emit({ op: 'binary', ...OPERATIONS.atan2, forms }, [left, right], 'atan2');
  }

  /** Instructions with the same key and inputs are one. */
  private emit(operation: Operation, inputs: readonly number[], key?: string, varies = false): number {
    const fullKey = key === undefined ? undefined : `${key}(${inputs.join()})`;
    const known = fullKey === undefined ? undefined : this.byKey.get(fullKey);
    if (known !== undefined) return known;
    const operands = inputs.map((slot) => this.instructions[slot]);
    this.instructions.push({
      ...operation,
      inputs,
      axes: operands.reduce((axes, operand) => axes | operand.axes, operation.op === 'index' ? 1 << operation.axis : 0),
      usesVariables: varies || operands.some((operand) => operand.usesVariables),
    });
    if (fullKey !== undefined) this.byKey.set(fullKey, this.instructions.length - 1);
    return this.instructions.length - 1;
  }
}

export const tapeOf = memoized((expr: Expr): IndexTape => {
  const recorder = new Recorder();
  const result = recorder.slotOf(expr);
  const { instructions, coefficients, divisors } = recorder;
  return { instructions, coefficients, result, divisors: [...divisors].map(([slot, expr]) => ({ slot, expr })) };
}, new WeakMap());
