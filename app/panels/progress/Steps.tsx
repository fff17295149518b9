import { useEffect, useRef, type ReactElement } from 'react';
import { useWorkbench } from '../../state/store.ts';
import { Scroll } from '../../ui/Scroll.tsx';
import type { PanelProps } from '../panel.ts';

/** The method's pseudocode, with the line that the current iteration carried out lit. */
export function Steps({ run, iterations, cursor }: PanelProps): ReactElement | null {
  const { method: id, line } = iterations[cursor];
  const method = useWorkbench(({ model }) => model?.methods.find((candidate) => candidate.id === id));
  const lit = useRef<HTMLLIElement>(null);
  useEffect(() => {
    // Only the panel scrolls: `scrollIntoView` would move the page on a phone, and the page around a frame.
    const region = lit.current?.closest('.scroll');
    if (lit.current && region)
      region.scrollTop = lit.current.offsetTop + (lit.current.offsetHeight - region.clientHeight) / 2;
  }, [id, line]);
  if (!method) return null;
  return (
    <Scroll label={`The steps of ${method.title}`}>
      <ol className="pseudocode">
        {method.pseudocode.map(({ id: own, text, maximizing = text, depth = 0 }) => (
          <li key={own} ref={own === line ? lit : undefined} aria-current={own === line ? 'step' : undefined}>
            <span style={{ marginLeft: `${1.2 * depth}em` }}>{run.facts.sense > 0 ? text : maximizing}</span>
          </li>
        ))}
      </ol>
      {method.source && <p className="hint">{method.source}</p>}
    </Scroll>
  );
}
