// The part of Plotly that we use. Only `engine.ts` imports this, and lazily.
import type PlotlyCore from 'plotly.js/lib/core';
import { nextTask } from './next-task.ts';

export type Plotly = typeof PlotlyCore;

/** Plotly's modules, from the bottom up. All at once, they would hold the page for a tenth of a second. */
const LAYERS = [
  () => import('plotly.js/src/lib/index.js'),
  () => import('plotly.js/src/plots/plots.js'),
  () => import('plotly.js/src/plots/cartesian/axes.js'),
  () => import('plotly.js/src/plot_api/index.js'),
  () => import('plotly.js/src/traces/scatter/index.js'),
];

export async function startPlotly(): Promise<Plotly> {
  for (const load of LAYERS) {
    await load();
    await nextTask();
  }
  const { default: plotly } = await import('plotly.js/lib/core');
  return plotly;
}
