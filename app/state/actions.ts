// What the user, a link or a lesson can do to the workbench.
import type { LessonPlace } from './lesson-place.ts';
import { pause, reader, refresh, run, solver, step, stop } from './session.ts';
import { completeSetup, type PartialSetup, type Setup } from './setup.ts';
import { type Caption, cursorOf, notify, patchSetup, useWorkbench } from './store.ts';

const TYPING_PAUSE_MS = 250;
/** How long a model that the user did not ask to run may work before the page asks. */
const BUDGET_SECONDS = 5;

const { getState, setState } = useWorkbench;
let typingTimer: ReturnType<typeof setTimeout> | undefined;
let budgetTimer: ReturnType<typeof setTimeout> | undefined;

/** A run that the user asks for has no time budget, and lifts any pending one. */
function liftBudget(): void {
  clearTimeout(typingTimer);
  clearTimeout(budgetTimer);
  setState({ notice: null, budget: null });
}

export function solveNow(): void {
  liftBudget();
  void refresh('solve');
}

export function resume(): void {
  liftBudget();
  patchSetup({ iteration: null });
  run();
}

export function pauseRun(): void {
  liftBudget();
  pause();
}

/** What was typed a moment ago is still read, but starts no run. */
export async function stopRun(): Promise<void> {
  const { activity, model, setup } = getState();
  liftBudget();
  await stop();
  if (activity !== 'reading' && model?.source.text !== setup.text) void refresh('read');
}

export function stepOnce(): void {
  liftBudget();
  patchSetup({ iteration: null });
  step();
}

function enforceBudget(opened: Setup): void {
  const { activity, comparing, setup } = getState();
  // The budget does not apply to a comparison that the user has changed.
  const racing = comparing && setup.comparison === opened.comparison;
  if (activity !== 'reading' && activity !== 'running' && !racing) return setState({ budget: null });
  setState({ budget: 'spent' });
  void stop();
  notify({
    text: `This model was stopped after ${BUDGET_SECONDS} seconds, because it started by itself.`,
    action: { label: 'Run it to the end', run: solveNow },
  });
}

/** The budget starts once the workers have loaded, so a slow network does not use it up. */
async function startBudget(setup: Setup): Promise<void> {
  const { opened } = getState();
  setState({ budget: 'running' });
  await Promise.all([reader.loaded, solver.loaded]);
  if (getState().opened !== opened || getState().budget !== 'running') return;
  budgetTimer = setTimeout(() => enforceBudget(setup), BUDGET_SECONDS * 1000);
}

interface Opening {
  readonly caption?: Caption;
  readonly lesson?: LessonPlace;
  /** A short link that gives this same setup. */
  readonly fragment?: string;
  /** For what comes from a stranger's link or from storage: it runs within a time budget, and then asks. */
  readonly budgeted?: boolean;
}

/** Sets the whole workbench and solves. What is left out takes its default. The user's draft is not touched. */
export function openSetup(partial: PartialSetup, { caption, lesson, fragment, budgeted }: Opening = {}): void {
  const setup = completeSetup(partial);
  setState(({ opened }) => ({
    setup,
    origin: fragment ? { fragment, setup } : null,
    caption: caption ?? null,
    lesson: lesson ?? null,
    opened: opened + 1,
  }));
  solveNow();
  if (budgeted) void startBudget(setup);
}

/** The statement that declares a parameter. */
const declaration = (text: string, name: string): string | undefined =>
  text
    .split(';')
    .map((statement) => statement.slice(statement.lastIndexOf('param')))
    .find((statement) => statement.split(/[\s:<>=,]+/, 2)[1] === name);

/** Whether one edit took away most of the lines, so that an example's description no longer fits. */
function isReplaced(before: string, after: string): boolean {
  const remaining = new Set(after.split('\n'));
  const lines = before.split('\n').filter((line) => line.trim() !== '');
  return lines.filter((line) => remaining.has(line)).length < lines.length / 2;
}

/** Replaces the model's text, as typing does. A slider keeps its place unless its own declaration was edited. */
export function editText(text: string): void {
  const before = getState().setup;
  const sliders = Object.entries(before.sliders).filter(
    ([name]) => declaration(text, name) === declaration(before.text, name),
  );
  if (getState().caption?.text && isReplaced(before.text, text)) setState({ caption: null });
  patchSetup({ text, sliders: Object.fromEntries(sliders), iteration: null });
  clearTimeout(typingTimer);
  typingTimer = setTimeout(() => void refresh('solve-if-small'), TYPING_PAUSE_MS);
}

/** Changes what is solved, or how, and solves again at once. */
export function change(patch: Partial<Pick<Setup, 'text' | 'sliders' | 'method' | 'options' | 'tolerance'>>): void {
  patchSetup({ ...patch, iteration: null });
  solveNow();
}

export const moveSlider = (name: string, value: number): void =>
  change({ sliders: { ...getState().setup.sliders, [name]: value } });

/** Gives a parameter the value in the text again. */
export const resetSlider = (name: string): void =>
  change({ sliders: Object.fromEntries(Object.entries(getState().setup.sliders).filter(([other]) => other !== name)) });

/** Moves the cursor to an iteration's number. At the newest, it follows the run. */
export function goToIteration(number: number): void {
  const newest = getState().run?.iterations.at(-1)?.number ?? 0;
  patchSetup({ iteration: number >= newest ? null : Math.max(1, Math.round(number)) });
}

export function moveCursor(by: number): void {
  const iterations = getState().run?.iterations ?? [];
  const place = Math.min(Math.max(cursorOf(getState()) + by, 0), iterations.length - 1);
  if (place >= 0) goToIteration(iterations[place].number);
}

const REMEMBERED_PANELS = 8;

/** Puts a panel on the stage, in place of the one that was there. */
export function showPanel(stage: string, ...beside: string[]): void {
  const panels = new Set([stage, ...beside, ...getState().setup.panels.slice(1)]);
  patchSetup({ panels: [...panels].slice(0, REMEMBERED_PANELS) });
}

/** A text that a panel keeps in the setup, so that links and gallery entries carry it. */
export function usePanelInput(key: string): [string | undefined, (value: string) => void] {
  const value = useWorkbench(({ setup }) => setup.inputs[key]);
  return [value, (next) => patchSetup({ inputs: { ...getState().setup.inputs, [key]: next } })];
}
