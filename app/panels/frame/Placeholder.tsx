import type { ReactElement } from 'react';
import { togglePresentation } from '../../layout/presentation.ts';
import { change, resume } from '../../state/actions.ts';
import { openDialog } from '../../state/dialog.ts';
import { isStale, useWorkbench, type WorkbenchState } from '../../state/store.ts';

type Offer = 'examples' | 'run' | 'auto' | 'leave' | null;

function offerFor(state: WorkbenchState): Offer {
  const { activity, fetching, model, run, setup } = state;
  if (setup.mode === 'present' && activity === 'idle') return 'leave';
  if (activity !== 'idle' || fetching) return null;
  if (!model?.facts || setup.text.trim() === '') return 'examples';
  if (run?.result?.status !== 'error' || isStale(state)) return 'run';
  // Solving again would only repeat the message.
  return setup.method === 'auto' ? null : 'auto';
}

const OFFERS = {
  examples: { label: 'Choose an example', take: () => openDialog({ name: 'gallery' }) },
  leave: { label: 'End the presentation', take: togglePresentation },
  run: { label: 'Solve the model', take: resume },
  auto: { label: 'Use the automatic method', take: () => change({ method: 'auto', options: {} }) },
};

/** Stands where the panels would, with the likely next step. */
export function Placeholder(): ReactElement {
  const offer = useWorkbench(offerFor);
  return (
    <div className="cell placeholder">
      <img src="icon.svg" alt="" />
      <button
        className="outlined"
        style={{ visibility: offer ? 'visible' : 'hidden' }}
        onClick={OFFERS[offer ?? 'run'].take}
      >
        {OFFERS[offer ?? 'run'].label}
      </button>
    </div>
  );
}
