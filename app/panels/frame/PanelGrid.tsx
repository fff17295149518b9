import type { ReactElement, ReactNode } from 'react';
import { PresentButton } from '../../layout/PresentButton.tsx';
import { showPanel } from '../../state/actions.ts';
import { cursorOf, isStale, useWorkbench, type ShownRun } from '../../state/store.ts';
import { Boundary } from '../../ui/Boundary.tsx';
import { STALE_DELAY_MS, useLasting } from '../../ui/use-lasting.ts';
import { CELLS, type PanelSpec, type PanelProps } from '../panel.ts';
import { Placeholder } from './Placeholder.tsx';
import { MODEL_PANEL, panelsFor } from '../table.ts';
import './panels.css';

function propsOf(run: ShownRun, cursor: number): PanelProps {
  const { iterations, result } = run;
  const atResult = result !== null && cursor === iterations.length - 1;
  const x = (atResult ? result.x : null) ?? iterations.at(cursor)?.x;
  return { run, iterations, cursor, atResult, x: x?.length ? x : null };
}

function Cell({
  tabs,
  single,
  props,
}: {
  tabs: readonly PanelSpec[];
  single: boolean;
  props: PanelProps;
}): ReactElement {
  const wanted = useWorkbench(({ setup }) => setup.panels);
  const fallback = (single && tabs.find(({ cell }) => cell === 'problem')) || tabs[0];
  const front = wanted.flatMap((id) => tabs.filter((tab) => tab.id === id)).at(0) ?? fallback;
  const isTaught = useWorkbench(({ lesson, origin }) => !single && lesson && origin?.setup.panels[0] === front.id);
  return (
    <section className={`cell ${front.cell}`} aria-label={front.title} data-taught={isTaught}>
      <header>
        <div className="tabs">
          {tabs.map(({ id, title, about }) => (
            <button key={id} title={about} aria-pressed={id === front.id} onClick={() => showPanel(id)}>
              {title}
            </button>
          ))}
        </div>
        {single && (
          <select
            className="tab-list"
            aria-label="Panel"
            value={front.id}
            onChange={({ target }) => showPanel(target.value)}
          >
            {tabs.map(({ id, title }) => (
              <option key={id} value={id}>
                {title}
              </option>
            ))}
          </select>
        )}
        <PresentButton title={front.title} panel={front.id} />
      </header>
      <div className="panel">
        <Boundary key={front.id} retryOn={props.run}>
          <front.view {...props} />
        </Boundary>
      </div>
    </section>
  );
}

/** Takes the cells as children, so that going stale does not render them again. */
function Fading({ children }: { children: ReactNode }): ReactElement {
  const faded = useLasting(useWorkbench(isStale), STALE_DELAY_MS);
  return (
    <div className="panel-grid" data-faded={faded}>
      {children}
    </div>
  );
}

/** The panels that apply to the run: in up to four cells, or as the tabs of a single one. */
export function PanelGrid({ single }: { single: boolean }): ReactElement {
  const run = useWorkbench((state) => state.run);
  const cursor = useWorkbench(cursorOf);
  const panels = panelsFor(run);
  const groups = single ? [[...panels, MODEL_PANEL]] : CELLS.map((name) => panels.filter(({ cell }) => cell === name));
  return (
    <Fading>
      {panels.length === 0 && !(single && run) && <Placeholder />}
      {groups.map(
        (tabs, k) =>
          run && tabs.length > 0 && <Cell key={k} tabs={tabs} single={single} props={propsOf(run, cursor)} />,
      )}
    </Fading>
  );
}
