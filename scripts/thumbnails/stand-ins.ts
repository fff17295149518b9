// In the build, this module takes the place of `Plot.tsx`, `use-query.ts` and `theme.ts`, which need a browser.
import { create } from 'zustand';
import type { Problem } from '../../solver-core/model/problem.ts';
import { QUERIES, type QueryAnswer, type QueryName } from '../../workers/service/queries/table.ts';
import { problemOf } from '../../workers/service/readings.ts';
import type { Figure } from '../../app/plots/figure.ts';
import { useWorkbench } from '../../app/state/store.ts';
import { patternFigure } from './patterns.ts';

/** What the views have drawn since it was last emptied. */
export const drawn: Figure[] = [];

export function Plot(figure: Figure): null {
  drawn.push(figure);
  return null;
}

export function useQuery(name: QueryName, parameters: readonly unknown[] | null): unknown {
  if (!parameters) return undefined;
  const query = QUERIES[name] as (problem: Problem, ...parameters: readonly unknown[]) => unknown;
  const answer = query(problemOf(useWorkbench.getState().run!.source), ...parameters);
  // The one picture that is painted on a canvas, and so never reaches `Plot`.
  if (name === 'sparsityPatterns') drawn.push(patternFigure(answer as QueryAnswer<typeof name>));
  return answer;
}

export const useTheme = create(() => ({ theme: 'light' }));
