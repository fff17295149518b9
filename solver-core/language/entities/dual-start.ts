// Starting values for the multipliers of constraints. No method starts from one, so they are only checked.
import { counted } from '../../model/messages/wording.ts';
import { compileIndexing } from '../compile/indexing.ts';
import type { Scope } from '../compile/scope.ts';
import type { Span } from '../../model/messages/diagnostic.ts';
import { fault } from '../messages.ts';
import type { Assignment, ConstraintStatement, Node } from '../syntax/tree.ts';
import { Stream } from '../compile/stream.ts';

export function noteDualStart(span: Span, { compilation }: Scope): void {
  compilation.warn('The methods choose their own multipliers, so this dual start is passed over.', span, 'note');
}

function checkValue(value: Node, scope: Scope): void {
  scope.with({ readsStarts: true, stream: new Stream(scope.compilation, 'dual start') }).data(value, 'A dual start');
  noteDualStart(value.span, scope);
}

export function checkDualStart({ dualStart, indexing }: ConstraintStatement, scope: Scope): void {
  if (dualStart) checkValue(dualStart, compileIndexing(indexing, scope).scope);
}

/** The constraint that has a name, unless a set, a param or a variable has it too. */
export const constraintNamed = (name: string, { compilation, names }: Scope): ConstraintStatement | undefined =>
  names.has(name) ? undefined : compilation.constraints.get(name);

/** Checks a `let` if it is on a constraint, and tells whether it is. */
export function acceptDualStart({ kind, indexing, target, value }: Assignment, outer: Scope): boolean {
  const constraint = constraintNamed(target.name.text, outer);
  if (kind !== 'let' || !constraint || !value) return false;
  const arity = compileIndexing(constraint.indexing, outer).indices.length;
  if (target.subscripts.length !== arity) {
    throw fault(
      `${target.name.text} takes ${arity === 0 ? 'no subscript' : counted(arity, 'subscript')}.`,
      target.span,
    );
  }
  const { scope } = compileIndexing(indexing, outer, kind);
  scope.tuple(target.subscripts, 'A subscript');
  checkValue(value, scope);
  return true;
}
