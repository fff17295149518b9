import type { ReactElement } from 'react';
import { MethodSelect } from '../controls/MethodSelect.tsx';
import { chooseMethod } from '../state/actions.ts';
import { useWorkbench } from '../state/store.ts';
import { addressOf } from './address.ts';

/** All the toolbar that the compact view in a course page has. */
export function EmbedBar(): ReactElement {
  const state = useWorkbench();
  return (
    <header className="embed-bar">
      <MethodSelect label="Method" value={state.setup.method} onChange={chooseMethod} />
      <a href={addressOf(state)} target="_blank" rel="noreferrer">
        Open in Semicone
      </a>
    </header>
  );
}
