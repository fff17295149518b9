// Loads Plotly and queues its work. Each drawing has a task of its own, and those that wait together share a frame.
import { beginWork } from '../../state/pending.ts';
import { useWorkbench } from '../../state/store.ts';
import { nextUrgentTask } from './next-task.ts';
import type { Plotly } from './plotly.ts';

let loading: Promise<Plotly> | undefined;
let lastWork: Promise<unknown> = Promise.resolve();

export function loadPlotly(): Promise<Plotly> {
  loading ??= import('./plotly.ts').then(({ startPlotly }) => startPlotly());
  return loading;
}

/** While a slider or a drag changes the model, the stage comes first, and Plotly waits for a pause this long. */
const PAUSE_MS = 150;

let changedAt = -Infinity;

useWorkbench.subscribe(({ setup }, before) => {
  if (setup.sliders !== before.setup.sliders && setup.text === before.setup.text) changedAt = performance.now();
});

async function pause(): Promise<void> {
  for (let left; (left = changedAt + PAUSE_MS - performance.now()) > 0;)
    await new Promise((resolve) => setTimeout(resolve, left));
}

export function withPlotly<T>(work: (plotly: Plotly) => T | Promise<T>): Promise<T> {
  const endWork = beginWork('drawings');
  const done = lastWork.then(loadPlotly).then(async (plotly) => {
    await pause();
    await nextUrgentTask();
    return work(plotly);
  });
  lastWork = done.catch(() => {}).then(endWork);
  return done;
}
