// Exact sparse first and second derivatives of many expressions at once.
// Gradients are in forward mode. Each curved node then adds its own curvature, weighted by its adjoint, to the Hessian.
import { InputError } from '../model/messages/diagnostic.ts';
import { children, type Expr, holds } from '../model/expression.ts';
import { FUNCTIONS } from '../model/calculus/functions.ts';
import { OPERATIONS } from '../model/calculus/operations.ts';
import { asRoot } from './sums.ts';

const MAX_HESSIAN_TERMS = 2e7;
const CURVED = new Set<Expr['kind']>(['power', 'call', 'product', 'quotient', 'pow', 'atan2']);

export interface TapeNode {
  readonly expr: Expr;
  readonly operands: readonly TapeNode[];
  /** The variables that it depends on. A sum's own come first. */
  readonly columns: readonly number[];
  readonly gradient: number[];
  /** Where each operand's columns stand among the node's. */
  readonly places: readonly (readonly number[])[];
  /** The derivatives by each operand, and the second ones by aa, ab and bb. */
  readonly first: number[];
  readonly second: number[];
  /** The Hessian's entries for the lower triangle of `columns`, row after row; null if the node has no curvature. */
  readonly slots: readonly number[] | null;
  value: number;
  adjoint: number;
}

/** A derivative that does not exist, as that of a root at zero, is left out. */
const finite = (value: number): number => (Number.isFinite(value) ? value : 0);
const zeros = (length: number): number[] => new Array<number>(length).fill(0);

/** Sets the node's value and its derivatives by its operands. */
function advance(node: TapeNode, x: Float64Array): void {
  const { expr, operands, first, second } = node;
  const a = operands[0]?.value;
  const follow = (chosen: number): void => {
    node.value = operands[chosen]?.value ?? NaN;
    first.fill(0)[chosen] = 1;
  };
  switch (expr.kind) {
    case 'sum': {
      let value = expr.constant;
      for (let k = 0; k < expr.variables.length; k++) value += expr.coefficients[k] * x[expr.variables[k]];
      for (let k = 0; k < operands.length; k++) value += first[k] * operands[k].value;
      node.value = value;
      return;
    }
    case 'power': {
      const p = expr.exponent;
      node.value = p === 2 ? a * a : a ** p;
      first[0] = p === 2 ? 2 * a : finite(p * a ** (p - 1));
      second[0] = p === 2 ? 2 : finite(p * (p - 1) * a ** (p - 2));
      return;
    }
    case 'call': {
      const f = FUNCTIONS[expr.name];
      [node.value, first[0], second[0]] = [f.value(a), finite(f.first(a)), finite(f.second(a))];
      return;
    }
    case 'max':
    case 'min': {
      const best = operands.reduce((most, { value }) => Math[expr.kind](most, value), a);
      return follow(operands.findIndex(({ value }) => value === best));
    }
    case 'choice':
      return follow(holds(a, expr.relation) ? 1 : 2);
    case 'norm':
    case 'index':
      throw new Error(`A smooth program holds no ${expr.kind}.`);
    default: {
      const { value, partials } = OPERATIONS[expr.kind];
      node.value = value(a, operands[1].value);
      [first[0], first[1], second[0], second[1], second[2]] = partials(a, operands[1].value).map(finite);
    }
  }
}

export class DerivativeTape {
  readonly roots: readonly TapeNode[];
  /** The places of the Hessian's entries, with row >= column. The first ones are the diagonal. */
  readonly hessianRows: number[];
  readonly hessianColumns: number[];
  /** Each comes after its operands. */
  private readonly nodes: TapeNode[] = [];

  constructor(roots: readonly Expr[], variables: number) {
    this.hessianRows = Array.from({ length: variables }, (_, j) => j);
    this.hessianColumns = [...this.hessianRows];
    const known = new Map<Expr, TapeNode>();
    const offDiagonal = new Map<number, number>();
    const position = new Int32Array(variables).fill(-1);
    let terms = 0;

    const slotOf = (i: number, j: number): number => {
      if (i <= j) return i === j ? i : slotOf(j, i);
      let slot = offDiagonal.get(i * variables + j);
      if (slot === undefined) {
        offDiagonal.set(i * variables + j, (slot = this.hessianRows.push(i) - 1));
        this.hessianColumns.push(j);
      }
      return slot;
    };
    const slotsOf = (columns: readonly number[], { span }: Expr): number[] => {
      if ((terms += columns.length ** 2 / 2) > MAX_HESSIAN_TERMS) {
        throw new InputError('The second derivatives are too dense: give the long sums here variables of their own.', {
          span,
        });
      }
      return columns.flatMap((i, row) => columns.slice(0, row + 1).map((j) => slotOf(i, j)));
    };
    const compile = (expr: Expr): TapeNode => {
      const done = known.get(expr);
      if (done) return done;
      if (expr.kind === 'norm') return compile(asRoot(expr));
      const operands = children(expr).map(compile);
      const columns: number[] = [];
      const place = (j: number): number => (position[j] < 0 ? (position[j] = columns.push(j) - 1) : position[j]);
      if (expr.kind === 'sum') expr.variables.forEach(place);
      const places = operands.map((operand) => operand.columns.map(place));
      for (const j of columns) position[j] = -1;
      const first = expr.kind === 'sum' ? [...expr.weights] : zeros(operands.length);
      const slots = CURVED.has(expr.kind) ? slotsOf(columns, expr) : null;
      const gradient = zeros(columns.length);
      const node = { expr, operands, columns, gradient, places, first, second: [0, 0, 0], slots, value: 0, adjoint: 0 };
      known.set(expr, node);
      this.nodes.push(node);
      return node;
    };
    this.roots = roots.map(compile);
  }

  /** Sets every value. Tells whether the roots are all finite. */
  evaluate(x: Float64Array): boolean {
    for (const node of this.nodes) advance(node, x);
    return this.roots.every(({ value }) => Number.isFinite(value));
  }

  /** Sets every gradient, at the point last evaluated. */
  differentiate(): void {
    for (const { expr, operands, gradient, places, first } of this.nodes) {
      const own = expr.kind === 'sum' ? expr.coefficients : [];
      for (let k = 0; k < gradient.length; k++) gradient[k] = k < own.length ? own[k] : 0;
      for (let o = 0; o < operands.length; o++) {
        const [inner, place, slope] = [operands[o].gradient, places[o], first[o]];
        if (slope !== 0) for (let k = 0; k < inner.length; k++) gradient[place[k]] += slope * inner[k];
      }
    }
  }

  /** The Hessian of the roots' weighted sum, at the point last differentiated. */
  hessian(weights: ArrayLike<number>, into: Float64Array): void {
    into.fill(0);
    for (const node of this.nodes) node.adjoint = 0;
    this.roots.forEach((root, i) => (root.adjoint += weights[i]));
    for (let n = this.nodes.length - 1; n >= 0; n--) {
      const { operands, first, second, slots, adjoint, columns, places } = this.nodes[n];
      if (adjoint === 0) continue;
      for (let o = 0; o < operands.length; o++) operands[o].adjoint += adjoint * first[o];
      if (!slots) continue;
      // The first operand's columns come first, so its gradient needs no spreading.
      const a = operands[0].gradient;
      if (operands.length === 1) {
        for (let i = 0, slot = 0; i < a.length; i++) {
          const factor = adjoint * second[0] * a[i];
          for (let j = 0; j <= i; j++) into[slots[slot++]] += factor * a[j];
        }
        continue;
      }
      const b = zeros(columns.length);
      places[1].forEach((place, k) => (b[place] = operands[1].gradient[k]));
      for (let i = 0, slot = 0; i < b.length; i++) {
        const ai = i < a.length ? a[i] : 0;
        const [byA, byB] = [
          adjoint * (second[0] * ai + second[1] * b[i]),
          adjoint * (second[1] * ai + second[2] * b[i]),
        ];
        for (let j = 0; j <= i; j++) into[slots[slot++]] += (j < a.length ? byA * a[j] : 0) + byB * b[j];
      }
    }
  }
}
