import { call, constant, norm, scaled } from '../../model/build.ts';
import type { Span } from '../../model/messages/diagnostic.ts';
import { type Expr, isAffine, usesVariables } from '../../model/expression.ts';
import type { SumBuilder } from '../../model/sum-builder.ts';
import { COST } from '../limits.ts';
import type { Node } from '../syntax/tree.ts';
import { built, finite, finiteExpr, operand } from './checks.ts';
import { compileOperands } from './iterated.ts';
import type { Scope } from './scope.ts';
import { data, type Data, type Term, withSum } from './term.ts';

/** Makes a norm of the entries that `fill` puts in a sum one by one. Affine ones go straight into the shared rows. */
function collectNorm(fill: (sum: SumBuilder, endEntry: () => void) => void, span: Span, scope: Scope): Expr {
  const { normRows, normStore, budget } = scope.compilation;
  const operands: Expr[] = [];
  let [first, count, entries, constantSquares] = [0, 0, 0, 0];
  withSum((sum) =>
    fill(sum, () => {
      if (count === 0) first = normRows.rows;
      // A norm inside an entry has taken the next rows, and this one's must be consecutive.
      if (!sum.isAffine || normRows.rows !== first + count) {
        budget.spent += COST.node;
        operands.push(finiteExpr(sum.finish(), span, scope));
        return;
      }
      budget.spent += COST.row;
      constantSquares += finite(sum.constant, span, scope) ** 2;
      entries -= normRows.entries;
      sum.finishRow(normRows);
      entries += normRows.entries;
      count++;
    }),
  );
  if (entries > 0) return norm(operands, { store: normStore, first, count }, span);
  if (constantSquares > 0) operands.push(constant(finite(Math.sqrt(constantSquares), span, scope)));
  return norm(operands, null, span);
}

export function compileNorm(nodes: readonly Node[], span: Span, scope: Scope): Term {
  const { varies, forEach } = compileOperands(nodes, scope, 'norm');
  if (!varies) {
    return data(() => {
      let squares = 0;
      forEach((term) => (squares += (term as Data).value() ** 2));
      return finite(Math.sqrt(squares), span, scope);
    });
  }
  const fill = (sum: SumBuilder, endEntry: () => void): void =>
    forEach((term) => {
      term.addTo(sum, 1);
      endEntry();
    });
  return built(() => collectNorm(fill, span, scope), span, scope);
}

/** The entries whose squares a node adds up, if it is written that way. */
function squaredEntries(node: Node): Node[] | null {
  if (node.kind === 'arithmetic' && node.operator === '^') {
    return node.right.kind === 'literal' && node.right.value === 2 ? [node.left] : null;
  }
  if (node.kind === 'iterated' && node.operator === 'sum') {
    const { indexing, span } = node;
    return squaredEntries(node.body)?.map((body) => ({ kind: 'each', indexing, body, span })) ?? null;
  }
  if (node.kind !== 'sum' || node.signs.includes(-1)) return null;
  const parts = node.terms.map(squaredEntries);
  return parts.every((part) => part !== null) ? parts.flat() : null;
}

/** The same for a sum that turns out to be one of squares only once it is built, as with weights. */
function rootOf(expr: Expr, span: Span, scope: Scope): Expr {
  if (expr.kind !== 'sum' || isAffine(expr) || !usesVariables(expr) || expr.variables.length > 0 || expr.constant < 0) {
    return call('sqrt', expr, span);
  }
  const entries = expr.constant > 0 ? [constant(Math.sqrt(expr.constant)) as Expr] : [];
  for (const [k, term] of expr.terms.entries()) {
    if (term.kind !== 'power' || term.exponent !== 2 || expr.weights[k] < 0) return call('sqrt', expr, span);
    entries.push(scaled(term.base, Math.sqrt(expr.weights[k])));
  }
  const fill = (sum: SumBuilder, endEntry: () => void): void => {
    for (const entry of entries) {
      sum.add(entry);
      endEntry();
    }
  };
  return collectNorm(fill, span, scope);
}

/** `sqrt` of a sum of squares is a norm. */
export function compileRoot(node: Node, argument: Term, span: Span, scope: Scope): Term {
  const entries = squaredEntries(node);
  if (entries) return compileNorm(entries, span, scope);
  const build = operand(argument, node.span, scope);
  return built(() => rootOf(build(), span, scope), span, scope);
}
