// Highlighting from the language's own lexer.
import { RangeSetBuilder } from '@codemirror/state';
import { Decoration, ViewPlugin, type DecorationSet, type EditorView, type ViewUpdate } from '@codemirror/view';
import { tokenize } from '../../solver-core/language/lexer.ts';
import { columnKeywords } from '../../solver-core/language/syntax/columns.ts';
import { drawKeywords } from '../../solver-core/language/syntax/draw.ts';
import { FUNCTION_NAMES } from './vocabulary.ts';

/** How far above the visible text a block comment may open and still be seen. */
const LOOK_BACK = 20_000;

function decorate({ state: { doc }, viewport }: EditorView): DecorationSet {
  const start = doc.lineAt(Math.max(0, viewport.from - LOOK_BACK)).from;
  const marks = new RangeSetBuilder<Decoration>();
  const tokens = tokenize(doc.sliceString(start, Math.min(viewport.to + LOOK_BACK, start + 5 * LOOK_BACK)));
  const keywords = new Set([...columnKeywords(tokens), ...drawKeywords(tokens)]);
  for (const token of tokens) {
    const { text, from, to } = token;
    const kind = keywords.has(token) ? 'keyword' : token.kind;
    const style = kind === 'name' && FUNCTION_NAMES.includes(text) ? 'function' : kind;
    if (style !== 'name' && style !== 'operator')
      marks.add(start + from, start + to, Decoration.mark({ class: `token-${style}` }));
  }
  return marks.finish();
}

export const highlighting = ViewPlugin.define(
  (view) => ({
    decorations: decorate(view),
    update(update: ViewUpdate) {
      if (update.docChanged || update.viewportChanged) this.decorations = decorate(update.view);
    },
  }),
  { decorations: ({ decorations }) => decorations },
);
