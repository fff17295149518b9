// CodeMirror, kept in step with the store in both directions.
import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  completionKeymap,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { lintKeymap, setDiagnostics } from '@codemirror/lint';
import { EditorState, type ChangeSpec } from '@codemirror/state';
import { EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import type { Diagnostic, Span } from '../../solver-core/model/messages/diagnostic.ts';
import { editText, solveNow } from '../state/actions.ts';
import { useWorkbench } from '../state/store.ts';
import { complete } from './completion.ts';
import { diagnosticsOf, forEditor } from './diagnostics.ts';
import { highlighting } from './highlight.ts';
import { sliderMarks } from './slider-marks.ts';

let mounted: EditorView | null = null;

const createState = (doc: string): EditorState =>
  EditorState.create({
    doc,
    extensions: [
      lineNumbers(),
      history(),
      highlighting,
      sliderMarks,
      bracketMatching(),
      closeBrackets(),
      placeholder('Type a model here, or choose one of the examples.'),
      // Enter always starts a new line: a name that is being declared often begins like a known one.
      autocompletion({ override: [complete], icons: false, defaultKeymap: false }),
      keymap.of([
        { key: 'Mod-Enter', run: () => (solveNow(), true) },
        { key: 'Tab', run: acceptCompletion },
        ...completionKeymap.filter(({ key }) => key !== 'Enter'),
        ...closeBracketsKeymap,
        ...defaultKeymap,
        ...historyKeymap,
        ...lintKeymap,
      ]),
      EditorState.languageData.of(() => [
        { commentTokens: { line: '#' }, closeBrackets: { brackets: ['(', '[', '{'] } },
      ]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Model', tabindex: '0' }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        const text = docChanged ? state.doc.toString() : null;
        if (text !== null && text !== useWorkbench.getState().setup.text) editText(text);
      }),
    ],
  });

/** The smallest change between two texts, so that the caret and the scroll position stay. */
function difference(before: string, after: string): ChangeSpec {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}

/** Returns what removes the editor again. */
export function mountEditor(parent: HTMLElement): () => void {
  let { opened, setup } = useWorkbench.getState();
  let marked: readonly Diagnostic[] = [];
  const view = new EditorView({ parent, state: createState(setup.text) });
  mounted = view;

  function follow(): void {
    const state = useWorkbench.getState();
    const { text } = state.setup;
    if (state.opened !== opened) {
      view.setState(createState(text));
      marked = [];
    } else if (text !== setup.text && text !== view.state.doc.toString()) {
      view.dispatch({ changes: difference(view.state.doc.toString(), text) });
    }
    ({ opened, setup } = state);
    const diagnostics = diagnosticsOf(state);
    if (!diagnostics || diagnostics.length + marked.length === 0) return;
    marked = diagnostics;
    view.dispatch(setDiagnostics(view.state, forEditor(diagnostics, view.state.doc.length)));
  }

  // The store may change in the middle of one of the editor's own updates.
  const unsubscribe = useWorkbench.subscribe(() => queueMicrotask(follow));
  follow();
  // Messages must not cover the line being typed, nor a phone's keyboard the messages, which share the editor's card.
  const card = parent.parentElement!;
  const keepInSight = (): void => {
    if (!view.hasFocus) return;
    card.scrollIntoView({ block: 'nearest' });
    view.dispatch({ scrollIntoView: true });
  };
  const resizes = new ResizeObserver(keepInSight);
  for (const element of [parent, card]) resizes.observe(element);
  visualViewport?.addEventListener('resize', keepInSight);
  return () => {
    visualViewport?.removeEventListener('resize', keepInSight);
    resizes.disconnect();
    unsubscribe();
    view.destroy();
  };
}

export function revealSpan({ from, to }: Span): void {
  if (!mounted || to > mounted.state.doc.length) return;
  mounted.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
  mounted.focus();
}

/** Types a sign in place of the selection, or a pair of them around it. */
export function typeSign(opening: string, closing: string): void {
  if (!mounted) return;
  const { from, to } = mounted.state.selection.main;
  const head = opening + (closing && mounted.state.sliceDoc(from, to));
  mounted.dispatch({
    changes: { from, to, insert: head + closing },
    selection: { anchor: from + head.length },
    scrollIntoView: true,
    userEvent: 'input.type',
  });
  mounted.focus();
}
