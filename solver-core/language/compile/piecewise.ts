import { constant, extremum, plus } from '../../model/build.ts';
import { constantValue } from '../../model/expression.ts';
import type { Node, NodeOf } from '../syntax/tree.ts';
import { COST } from '../limits.ts';
import { finite, operand } from './checks.ts';
import { compileOperands } from './iterated.ts';
import type { Scope } from './scope.ts';
import { type Data, data, summed, type Term } from './term.ts';

/** `<<breakpoints; slopes>> x` is a line plus a hinge at each breakpoint, so its curvature shows in the weights. */
export function compilePiecewise(node: NodeOf<'piecewise'>, scope: Scope): Term {
  const { span } = node;
  const numbers = (nodes: readonly Node[]): (() => number[]) => {
    const { forEach } = compileOperands(nodes, scope.fixed('A breakpoint or slope'), '<< >>');
    return () => {
      const values: number[] = [];
      forEach((term) => values.push(finite((term as Data).value(), span, scope)));
      return values;
    };
  };
  const [argumentNode, ...zeroNode] = node.argument.kind === 'tuple' ? node.argument.items : [node.argument];
  const [breakpointsOf, slopesOf, zeroOf] = [node.breakpoints, node.slopes, zeroNode].map(numbers);
  const argument = scope.term(argumentNode);
  const build = operand(argument, argumentNode.span, scope);

  const form = summed((sum, scale) => {
    const [breakpoints, slopes, [zero = 0], x] = [breakpointsOf(), slopesOf(), zeroOf(), build()];
    if (slopes.length !== breakpoints.length + 1)
      throw scope.failure('There must be one more slope than breakpoints', span);
    if (argument.varies) scope.compilation.budget.addTerms(breakpoints.length, span);
    scope.compilation.budget.spend(COST.node * slopes.length, span);
    sum.add(x, scale * slopes[0]).constant -= scale * slopes[0] * zero;
    breakpoints.forEach((at, k) => {
      if (at < breakpoints[k - 1]) throw scope.failure('The breakpoints must not decrease', span);
      const slopeChange = scale * (slopes[k + 1] - slopes[k]);
      sum.add(extremum('max', [plus(x, constant(-at)), constant(0)], span), slopeChange);
      sum.constant -= slopeChange * Math.max(zero - at, 0);
    });
  }, span);
  return argument.varies ? form : data(() => finite(constantValue(form.build())!, span, scope));
}
