// The first-order model of expressions around a point, with their kinks kept. Its variables are the steps from the
// point, each as a fraction of a radius, and one more for each kink within reach.
import * as build from '../../model/build.ts';
import { evaluate, evaluateNode } from '../../model/calculus/evaluate.ts';
import { type Choice, type Expr, holds, type Sum, usesVariables } from '../../model/expression.ts';
import { FUNCTIONS, powerFunction } from '../../model/calculus/functions.ts';
import { OPERATIONS } from '../../model/calculus/operations.ts';
import { NONE, SumBuilder } from '../../model/sum-builder.ts';
import { DESCENT_TOLERANCES } from '../tolerances.ts';

/** The value at the point, and the change from it as a linear function of variables in [-1, 1]. */
export interface Linearized {
  readonly value: number;
  readonly change: Sum;
}

export interface Kink {
  /** Functions that are at most zero on every piece. */
  readonly relaxation: readonly Expr[];
  /** For each piece on which the point lies, functions that are at most zero on it. A cone's apex has no such list. */
  readonly pieces: readonly (readonly Expr[])[];
}

const combination = (parts: readonly Sum[], weights: readonly number[], constant = 0): Sum =>
  parts.reduce((sum, part, k) => sum.add(part, weights[k]), new SumBuilder().add(build.constant(constant))).finishSum();

/** The most that a change can be. */
export const reachOf = ({ coefficients }: Sum): number => coefficients.reduce((sum, entry) => sum + Math.abs(entry), 0);

const negated = ({ value, change }: Linearized): Linearized => ({ value: -value, change: combination([change], [-1]) });

export class PiecewiseModel {
  /** The variable of kink k comes k places after the problem's own. */
  readonly kinks: Kink[] = [];
  /** Whether the point itself lies on a kink, and not only within reach of one. */
  isAtKink = false;
  private readonly known = new Map<Expr, Linearized>();

  constructor(
    private readonly x: Float64Array,
    private readonly radii: Float64Array,
  ) {}

  of(expr: Expr): Linearized {
    if (!usesVariables(expr)) return { value: evaluate(expr, NONE), change: build.constant(0) };
    let model = this.known.get(expr);
    if (!model) this.known.set(expr, (model = this.linearize(expr)));
    return model;
  }

  private linearize(expr: Expr): Linearized {
    if (expr.kind === 'choice') return this.ofChoice(expr);
    const value = evaluateNode(expr, (child) => this.of(child).value, this.x, NONE);
    const chain = (operands: readonly Expr[], slopes: readonly number[]): Linearized => ({
      value,
      change: combination(
        operands.map((operand) => this.of(operand).change),
        slopes,
      ),
    });
    switch (expr.kind) {
      case 'sum': {
        const sum = new SumBuilder().add(chain(expr.terms, expr.weights).change);
        expr.variables.forEach((j, k) => sum.addVariable(j, expr.coefficients[k] * this.radii[j]));
        return { value, change: sum.finishSum() };
      }
      case 'index':
        throw new Error('A constraint must be fixed at an index before it is linearized.');
      case 'power':
        return chain([expr.base], [powerFunction(expr.exponent).first(this.of(expr.base).value)]);
      case 'call': {
        const argument = this.of(expr.argument);
        if (expr.name === 'abs') return this.ofMaximum([argument, negated(argument)]);
        return chain([expr.argument], [FUNCTIONS[expr.name].first(argument.value)]);
      }
      case 'max':
        return this.ofMaximum(expr.operands.map((operand) => this.of(operand)));
      case 'min':
        return negated(this.ofMaximum(expr.operands.map((operand) => negated(this.of(operand)))));
      case 'norm':
        return this.ofNorm(
          value,
          build.normEntries(expr).map((entry) => this.of(entry)),
        );
      default:
        return chain(
          [expr.left, expr.right],
          OPERATIONS[expr.kind].partials(this.of(expr.left).value, this.of(expr.right).value),
        );
    }
  }

  /** The change of a new kink. Its variable has room to spare, so that a relaxation never meets a piece by chance. */
  private addKink(reach: number, describe: (change: Sum) => Kink): Sum {
    const change = new SumBuilder().addVariable(this.x.length + this.kinks.length, 2 * reach).finishSum();
    const { relaxation, pieces } = describe(change);
    const normalized = (bodies: readonly Expr[]): Expr[] => bodies.map((body) => build.scaled(body, 1 / reach));
    this.kinks.push({ relaxation: normalized(relaxation), pieces: pieces.map(normalized) });
    this.isAtKink ||= pieces.length !== 1;
    return change;
  }

  private ofMaximum(operands: readonly Linearized[]): Linearized {
    const top = operands.reduce((best, operand) => (operand.value > best.value ? operand : best));
    const { value } = top;
    const near = operands.filter(
      (each) => each === top || value - each.value < reachOf(each.change) + reachOf(top.change),
    );
    if (near.length === 1) return top;
    const reach = near.reduce((most, { change }) => Math.max(most, reachOf(change)), 0);
    const excess = (piece: Linearized, own: Sum): Sum => combination([piece.change, own], [1, -1], piece.value - value);
    const change = this.addKink(reach, (own) => ({
      relaxation: near.map((piece) => excess(piece, own)),
      pieces: near
        .filter((piece) => value - piece.value <= DESCENT_TOLERANCES.activePiece * reach)
        .map((piece) => [build.scaled(excess(piece, own), -1)]),
    }));
    return { value, change };
  }

  private ofNorm(value: number, entries: readonly Linearized[]): Linearized {
    if (entries.length === 1) return this.ofMaximum([entries[0], negated(entries[0])]);
    const changes = entries.map(({ change }) => change);
    const reach = changes.reduce((sum, change) => sum + reachOf(change), 0);
    if (value >= reach)
      return {
        value,
        change: combination(
          changes,
          entries.map((entry) => entry.value / (value || 1)),
        ),
      };
    const moved = build.norm(entries.map((entry) => combination([entry.change], [1 / reach], entry.value / reach)));
    const change = this.addKink(reach, (own) => ({
      relaxation: [build.minus(build.scaled(moved, reach), combination([own], [1], value))],
      pieces: [],
    }));
    return { value, change };
  }

  /** A condition is a kink where its two branches meet. Across a jump, the model keeps to the point's own side. */
  private ofChoice({ test, relation, whenTrue, whenFalse }: Choice): Linearized {
    const condition = this.of(test);
    const branch = (sign: number): Linearized => this.of(holds(sign, relation) ? whenTrue : whenFalse);
    const width = reachOf(condition.change);
    if (!(Math.abs(condition.value) < DESCENT_TOLERANCES.activePiece * width)) return branch(condition.value);
    const [{ value }, below, above] = [branch(condition.value), branch(-1), branch(1)];
    const reach = Math.max(reachOf(below.change), reachOf(above.change));
    const meets = (side: Linearized): boolean =>
      Math.abs(side.value - value) < 2 * DESCENT_TOLERANCES.activePiece * reach;
    if (!meets(below) || !meets(above)) return branch(condition.value);
    const piece = (side: Linearized, sign: number, own: Sum): Expr[] => {
      const excess = combination([side.change, own], [1, -1], side.value - value);
      const beyond = combination(
        [condition.change],
        [(-sign * reach) / width],
        (-sign * reach * condition.value) / width,
      );
      return [excess, build.scaled(excess, -1), beyond];
    };
    return {
      value,
      change: this.addKink(reach, (own) => ({ relaxation: [], pieces: [piece(below, -1, own), piece(above, 1, own)] })),
    };
  }
}
