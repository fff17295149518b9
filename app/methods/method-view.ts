import type { ComponentType } from 'react';
import type { PanelSpec, PanelProps } from '../panels/panel.ts';
import type { ShownRun } from '../state/store.ts';

export interface MethodView extends Pick<PanelSpec, 'id' | 'title' | 'about'> {
  /** It shows when every iteration of the run is by one of these methods. */
  readonly methods: readonly string[];
  /** The cell whose first tab it is. Without this, it is a tab of the method's cell. */
  readonly leads?: PanelSpec['cell'];
  readonly applies?: (run: ShownRun) => boolean;
  readonly load: () => Promise<{ default: ComponentType<PanelProps<never>> }>;
}
