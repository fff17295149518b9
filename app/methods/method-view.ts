import type { ComponentType } from 'react';
import type { PanelSpec, PanelProps } from '../panels/panel.ts';
import type { ShownRun } from '../state/store.ts';

export interface MethodView extends Pick<PanelSpec, 'id' | 'title' | 'about'> {
  /** It shows when every iteration of the run is by one of these methods. */
  readonly methods: readonly string[];
  /** The group that it heads in the list of views. Without this, it is in the method's group. */
  readonly leads?: PanelSpec['group'];
  readonly applies?: (run: ShownRun) => boolean;
  readonly load: () => Promise<{ default: ComponentType<PanelProps<never>> }>;
}
