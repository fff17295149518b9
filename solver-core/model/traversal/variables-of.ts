import { children, type Expr, usesVariables } from '../expression.ts';
import { walk } from './shared-walk.ts';

/** The variables that an expression mentions, each once. */
export function variablesOf(root: Expr): number[] {
  const found = new Set<number>();
  walk<boolean>(root, (expr, visit) => {
    if (expr.kind === 'sum') for (const variable of expr.variables) found.add(variable);
    if (expr.kind === 'norm' && expr.rows) {
      const { store, first, count } = expr.rows;
      const { start, column } = store.matrix;
      for (let k = start[first]; k < start[first + count]; k++) found.add(column[k]);
    }
    return !usesVariables(expr) || children(expr).every(visit);
  });
  return [...found];
}
