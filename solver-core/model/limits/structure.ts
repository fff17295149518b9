// Comparing expressions by their structure.
import * as build from '../build.ts';
import { children, type Expr, usesIndex } from '../expression.ts';
import { withChildren } from '../traversal/transform.ts';
import { memoized } from '../traversal/shared-walk.ts';

/** The expression and all that it is made of. A set's iterator also visits what is added on the way. */
export function partsOf(root: Expr): Expr[] {
  const parts = new Set([root]);
  for (const part of parts) for (const child of children(part)) parts.add(child);
  return [...parts];
}

const axesOfChildren = memoized(
  (expr: Expr) => children(expr).reduce((axes, child) => axes | axesOf(child), 0),
  new WeakMap(),
);

/** One bit for each axis that the expression depends on. */
export const axesOf = (expr: Expr): number =>
  expr.kind === 'index' ? 1 << expr.axis : usesIndex(expr) ? axesOfChildren(expr) : 0;

function labelOf(expr: Expr): string {
  switch (expr.kind) {
    case 'sum':
      return [expr.constant, expr.variables, expr.coefficients, expr.weights].join(';');
    case 'index':
      return `${expr.axis}`;
    case 'power':
      return `${expr.exponent}`;
    case 'call':
      return expr.name;
    case 'choice':
      return expr.relation;
    case 'norm':
      return `${expr.rows?.first};${expr.rows?.count}`;
    default:
      return '';
  }
}

/** Numbers expressions so that those of equal structure have one number. */
export class Structures {
  private readonly byKey = new Map<string, number>();

  readonly idOf = memoized((expr: Expr): number => {
    const key = `${expr.kind} ${labelOf(expr)} ${children(expr).map(this.idOf).join()}`;
    if (!this.byKey.has(key)) this.byKey.set(key, this.byKey.size);
    return this.byKey.get(key)!;
  });

  /** Each way to see the expression as a formula in one argument, outermost first. In a formula, that is axis 0. */
  *formulas(root: Expr): Generator<{ argument: Expr; formula: Expr }> {
    for (let argument = children(root).find(usesIndex); argument; argument = children(argument).find(usesIndex)) {
      const formula = this.inTermsOf(root, argument);
      if (formula) yield { argument, formula };
    }
  }

  /** Null if the expression depends on the index in some other way too. */
  inTermsOf(root: Expr, argument: Expr): Expr | null {
    const u = build.index(0);
    let isAlone = true;
    const replace = memoized((expr: Expr): Expr => {
      if (!usesIndex(expr) || !isAlone) return expr;
      if (this.idOf(expr) === this.idOf(argument)) return u;
      if (expr.kind === 'index') isAlone = false;
      const { extension } = expr;
      const result = withChildren(expr, children(expr).map(replace));
      return extension ? { ...result, extension: { ...extension, argument: replace(extension.argument) } } : result;
    });
    const formula = replace(root);
    return isAlone ? formula : null;
  }
}
