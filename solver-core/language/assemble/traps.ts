// Warnings for models that are valid, but seldom what their writer meant.
import type { Compilation } from '../compile/compilation.ts';
import { replacing } from '../messages.ts';
import { type ConstraintStatement, isBareName, type Node } from '../syntax/tree.ts';

function endsOf(set: Node): readonly Node[] {
  if (set.kind === 'range' && !set.step) return [set.first, set.last];
  return set.kind === 'braces' && !set.condition ? set.items : [];
}

/** `t in 0..1` and `t in {0, 1}` are two points, where the constraint was probably meant for all of [0, 1]. */
export function warnOfPointsForInterval({ indexing, body }: ConstraintStatement, compilation: Compilation): void {
  for (const item of indexing?.items ?? []) {
    if (item.kind !== 'membership' || !isBareName(item.left)) continue;
    const set =
      (isBareName(item.right) && compilation.declarations.get(item.right.name.text)?.definition) || item.right;
    const ends = endsOf(set).map(({ span }) => compilation.source(span));
    if (ends.length !== 2) continue;
    const name = item.left.name.text;
    const looksContinuous = /\bpi\b|π/.test(ends[1]) || (/^[s-w]$/.test(name) && /^(0|-1) 1$/.test(ends.join(' ')));
    const subscripts = compilation.source(body.span).match(/\[[^\]]*\]/g) ?? [];
    if (!looksContinuous || subscripts.some((each) => each.split(/\P{L}/u).includes(name))) continue;
    const interval = `[${ends.join(', ')}]`;
    const message = `This set holds only separate points. For every ${name} between its ends, write ${interval}.`;
    compilation.warn(message, set.span, 'warning', replacing(set.span, interval));
  }
}
