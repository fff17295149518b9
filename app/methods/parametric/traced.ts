import type { ParametricDetail, PathPiece } from '../../../solver-core/methods/parametric/steps.ts';
import type { PanelProps } from '../../panels/panel.ts';

/** The pieces of x(S) up to the largest S that the run has tried, so that the axes stand still while the cursor moves. */
export function tracedPath(iterations: PanelProps<ParametricDetail>['iterations']): PathPiece[] {
  const end = Math.max(...iterations.map(({ detail }) => detail.S)) || 1;
  const { path } = iterations[iterations.length - 1].detail;
  return path.filter(({ from }) => from < end).map((piece) => ({ ...piece, to: Math.min(piece.to, end) }));
}
