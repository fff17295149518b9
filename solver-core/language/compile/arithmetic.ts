import { constant, extremum, minus, pow, product, quotient } from '../../model/build.ts';
import type { Span } from '../../model/messages/diagnostic.ts';
import { constantValue, type Expr } from '../../model/expression.ts';
import { unsupported } from '../messages.ts';
import type { Arithmetic, NodeOf } from '../syntax/tree.ts';
import { built, checked, finite, notFinite, operand } from './checks.ts';
import type { Scope } from './scope.ts';
import { type Data, data, type VaryingTerm, isData, ONE, summed, type Term } from './term.ts';

export function compileSum({ terms: nodes, signs, span }: NodeOf<'sum'>, scope: Scope): Term {
  const terms = nodes.map((node) => scope.term(node));
  if (terms.every(isData)) {
    const values = terms.map((term) => term.value);
    return data(() => {
      let total = 0;
      for (let k = 0; k < values.length; k++) {
        const value = signs[k] * values[k]();
        total = checked(total + value, total, value, span, scope);
      }
      return total;
    });
  }
  const adders = terms.map((term) => term.addTo);
  return summed((sum, scale) => {
    for (let k = 0; k < adders.length; k++) adders[k](sum, signs[k] * scale);
  }, span);
}

const OPERATIONS: Record<Exclude<Arithmetic, '*'>, (a: number, b: number) => number> = {
  '/': (a, b) => a / b,
  '^': (a, b) => (b === 2 ? a * a : a ** b),
  mod: (a, b) => a % b,
  div: (a, b) => Math.trunc(a / b),
  less: (a, b) => Math.max(a - b, 0),
};

function operateOnData(
  operator: Arithmetic,
  { value: left }: Data,
  { value: right }: Data,
  span: Span,
  scope: Scope,
): Data {
  // Products are most of the work in large data, and a closure of their own saves a call.
  if (operator === '*') {
    return data(() => {
      const a = left();
      const b = right();
      return checked(a * b, a, b, span, scope);
    });
  }
  const operate = OPERATIONS[operator];
  const divides = operator === '/' || operator === 'div' || operator === 'mod';
  return data(() => {
    const a = left();
    const b = right();
    if (divides && b === 0) throw scope.failure('Division by zero', span);
    return checked(operate(a, b), a, b, span, scope);
  });
}

function multiple(factor: Data, form: VaryingTerm, span: Span, scope: Scope): VaryingTerm {
  if (form.multiple) {
    return multiple(operateOnData('*', factor, form.multiple.factor, span, scope), form.multiple.core, span, scope);
  }
  const { value } = factor;
  const { addTo } = form;
  const whole = summed((sum, scale) => addTo(sum, finite(scale * value(), span, scope)), span);
  return { ...whole, multiple: { factor, core: form } };
}

/** Data factors move to the front, so that `2*x*x` is twice a square. */
function times(left: Term, right: Term, span: Span, scope: Scope): Term {
  if (!left.varies)
    return right.varies ? multiple(left, right, span, scope) : operateOnData('*', left, right, span, scope);
  if (!right.varies) return multiple(right, left, span, scope);
  if (left.multiple) return times(left.multiple.factor, times(left.multiple.core, right, span, scope), span, scope);
  if (right.multiple) return times(right.multiple.factor, times(left, right.multiple.core, span, scope), span, scope);
  const [first, second] = [operand(left, span, scope), operand(right, span, scope)];
  return built(() => product(first(), second(), span), span, scope);
}

export function compileArithmetic(node: NodeOf<'arithmetic'>, scope: Scope): Term {
  const { operator, span } = node;
  const [left, right] = [scope.term(node.left), scope.term(node.right)];
  if (!left.varies && !right.varies) return operateOnData(operator, left, right, span, scope);
  if (operator === '*') return times(left, right, span, scope);
  if (operator === '/' && !right.varies) return times(operateOnData('/', ONE, right, span, scope), left, span, scope);
  const [first, second] = [operand(left, node.left.span, scope), operand(right, node.right.span, scope)];
  const divide = (): Expr => {
    const [numerator, denominator] = [first(), second()];
    if (constantValue(denominator) === 0) throw scope.failure('Division by zero', span);
    return quotient(numerator, denominator, span);
  };
  const raise = (): Expr => {
    const [base, exponent] = [first(), second()];
    const isNegative = (constantValue(base) ?? 0) < 0 && exponent.uses !== 0;
    if (isNegative) throw notFinite(NaN, span, scope, ', because its base is negative');
    return pow(base, exponent, span);
  };
  switch (operator) {
    case '/':
      return built(divide, span, scope);
    case '^':
      return built(raise, span, scope);
    case 'less':
      return built(() => extremum('max', [minus(first(), second()), constant(0)], span), span, scope);
    default:
      throw unsupported(`${operator} of a variable or an interval index`, span);
  }
}
