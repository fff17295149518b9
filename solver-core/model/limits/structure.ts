// Comparing expressions by their structure.
import * as build from '../build.ts';
import { children, type Expr, usesIndex } from '../expression.ts';
import { withChildren } from '../traversal/transform.ts';

/** The expression and all that it is made of. A set's iterator also visits what is added on the way. */
export function partsOf(root: Expr): Expr[] {
  const parts = new Set([root]);
  for (const part of parts) for (const child of children(part)) parts.add(child);
  return [...parts];
}

const axesByNode = new WeakMap<Expr, number>();

/** One bit for each axis that the expression depends on. */
export function axesOf(expr: Expr): number {
  if (expr.kind === 'index') return 1 << expr.axis;
  if (!usesIndex(expr)) return 0;
  if (!axesByNode.has(expr))
    axesByNode.set(
      expr,
      children(expr).reduce((axes, child) => axes | axesOf(child), 0),
    );
  return axesByNode.get(expr)!;
}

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
  private readonly byNode = new Map<Expr, number>();
  private readonly byKey = new Map<string, number>();

  idOf(expr: Expr): number {
    if (!this.byNode.has(expr)) {
      const key = `${expr.kind} ${labelOf(expr)} ${children(expr)
        .map((child) => this.idOf(child))
        .join()}`;
      if (!this.byKey.has(key)) this.byKey.set(key, this.byKey.size);
      this.byNode.set(expr, this.byKey.get(key)!);
    }
    return this.byNode.get(expr)!;
  }

  /** Each way to see the expression as a formula in one argument, outermost first. In a formula, that is axis 0. */
  *formulas(root: Expr): Generator<{ argument: Expr; formula: Expr }> {
    for (let argument = children(root).find(usesIndex); argument; argument = children(argument).find(usesIndex)) {
      const formula = this.inTermsOf(root, argument);
      if (formula) yield { argument, formula };
    }
  }

  /** Null if the expression depends on the index in some other way too. */
  inTermsOf(root: Expr, argument: Expr): Expr | null {
    const known = new Map<Expr, Expr>();
    const u = build.index(0);
    let isAlone = true;
    const replace = (expr: Expr): Expr => {
      if (!usesIndex(expr) || !isAlone) return expr;
      if (this.idOf(expr) === this.idOf(argument)) return u;
      if (expr.kind === 'index') isAlone = false;
      if (!known.has(expr)) {
        const { extension } = expr;
        const result = withChildren(expr, children(expr).map(replace));
        known.set(
          expr,
          extension ? { ...result, extension: { ...extension, argument: replace(extension.argument) } } : result,
        );
      }
      return known.get(expr)!;
    };
    const formula = replace(root);
    return isAlone ? formula : null;
  }
}
