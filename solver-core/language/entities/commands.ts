// `for`, `if` and `repeat` around assignments.
import { withCommas } from '../../model/messages/wording.ts';
import { compileIndexing } from '../compile/indexing.ts';
import type { Scope } from '../compile/scope.ts';
import { COST, LIMITS } from '../limits.ts';
import { fault } from '../messages.ts';
import type { Command, Node } from '../syntax/tree.ts';
import { compileAssignment } from './assignments.ts';

/** Runs a command, and tells if it jumps out of its block. */
export type CompiledCommand = () => 'break' | 'continue' | void;

function compileBlock(commands: readonly Command[], scope: Scope): CompiledCommand {
  const steps = commands.map((command) => compileCommand(command, scope));
  return () => {
    for (const step of steps) {
      const jump = step();
      if (jump) return jump;
    }
  };
}

export function compileCommand(command: Command, outer: Scope): CompiledCommand {
  const scope = outer.with({ readsStarts: true });
  const { budget } = scope.compilation;
  const test = (node: Node | null): (() => boolean) => (node ? scope.condition(node, 'A condition') : () => true);
  const { span } = command;
  switch (command.kind) {
    case 'break':
    case 'continue':
      return () => command.kind;
    case 'branch': {
      const holds = test(command.condition);
      const [yes, no] = [compileBlock(command.whenTrue, scope), compileBlock(command.whenFalse, scope)];
      return () => (holds() ? yes() : no());
    }
    case 'for': {
      const indexing = compileIndexing(command.indexing, scope, 'for');
      const body = compileBlock(command.body, indexing.scope);
      return () => {
        // As in AMPL, the members are settled before the body can change them.
        const members = indexing.members();
        let isBroken = false;
        budget.repeat(members.size, span, (position) => {
          indexing.bind(members, position);
          isBroken ||= body() === 'break';
        });
      };
    }
    case 'repeat': {
      const [before, body, after] = [test(command.before), compileBlock(command.body, scope), test(command.after)];
      return () => {
        for (let passes = 0; before(); passes++) {
          if (passes === LIMITS.passes)
            throw fault(`This repeat has not ended after ${withCommas(passes)} passes.`, span);
          budget.spend(COST.node, span);
          if (body() === 'break' || !after()) return;
        }
      };
    }
    default:
      return compileAssignment(command, scope);
  }
}
