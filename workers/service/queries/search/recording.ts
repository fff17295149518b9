// A search over boxes, kept whole so that it can be shown as it stood after any split.
import type { BoxNode, SearchRule } from '../../../../solver-core/search/branch-and-bound.ts';
import type { Maximizer } from '../../../../solver-core/search/local-search.ts';

export type Hooks = Pick<SearchRule, 'observe' | 'outOfTime'>;

export interface Leaf extends BoxNode {
  readonly isPruned: boolean;
  /** Made by the latest split. */
  readonly isNew: boolean;
}

export interface SearchState {
  /** They tile the index set. */
  readonly leaves: readonly Leaf[];
  readonly highest: Maximizer;
  /** No value on the index set is higher. */
  readonly upper: number;
}

interface Split {
  readonly parent: BoxNode | null;
  readonly children: readonly BoxNode[];
  readonly highest: Maximizer;
  readonly goal: number;
}

/** The worker has other panels to answer, so a search is given up after this long. */
const TIME_LIMIT_MS = 4000;

export function deadline(): () => boolean {
  const end = performance.now() + TIME_LIMIT_MS;
  return () => performance.now() > end;
}

export class Recording {
  isCutShort = false;
  /** The first is of the whole index set, which has no parent. */
  private readonly splits: Split[] = [];

  constructor(search: (hooks: Hooks) => unknown) {
    const isLate = deadline();
    search({
      outOfTime: () => (this.isCutShort = isLate()),
      observe: (parent, children, highest, goal) => {
        // An infinite goal ends a search that has found a violation. It says nothing of the boxes that are left.
        const finite = goal < Infinity ? goal : (this.splits.at(-1)?.goal ?? 0);
        this.splits.push({ parent, children, highest, goal: finite });
      },
    });
  }

  get splitCount(): number {
    return this.splits.length - 1;
  }

  after(count: number): SearchState {
    const nodes = new Set<BoxNode>();
    for (const { parent, children } of this.splits.slice(0, count + 1)) {
      if (parent) nodes.delete(parent);
      for (const child of children) nodes.add(child);
    }
    const { children, highest, goal } = this.splits[count];
    const leaves = Array.from(nodes, (node) => ({
      ...node,
      isPruned: node.upper <= goal,
      isNew: children.includes(node),
    }));
    return { leaves, highest, upper: leaves.reduce((most, { upper }) => Math.max(most, upper), highest.value) };
  }
}
