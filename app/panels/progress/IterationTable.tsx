import { useEffect, useRef, type ReactElement, type ReactNode } from 'react';
import type { ShownIteration } from '../../../workers/shown.ts';
import { goToIteration } from '../../state/actions.ts';
import { pointAt, usePointed } from '../../state/pointer.ts';
import { Scroll } from '../../ui/Scroll.tsx';
import type { PanelProps } from '../panel.ts';
import './iteration-table.css';

/** A long run shows this many rows on each side of the cursor. */
const REACH = 100;

interface Props<Detail> extends Pick<PanelProps<Detail>, 'iterations' | 'cursor'> {
  readonly label: string;
  /** Of the columns after the iteration's number. */
  readonly headings: readonly string[];
  readonly cells: (detail: Detail, iteration: ShownIteration<Detail>) => readonly ReactNode[];
}

/** One row for each iteration. The cursor's row is lit and kept in sight, and a click on a row moves the cursor. */
export function IterationTable<Detail>({ iterations, cursor, label, headings, cells }: Props<Detail>): ReactElement {
  const pointed = usePointed(({ subject }) => subject?.iteration);
  const lit = useRef<HTMLTableRowElement>(null);
  const current = iterations[cursor].number;
  useEffect(() => {
    // Only the panel scrolls: `scrollIntoView` would move the page on a phone, and the page around a frame.
    const [row, region] = [lit.current, lit.current?.closest('.scroll')];
    if (!row || !region) return;
    const [highest, lowest] = [row.offsetTop - 2 * row.offsetHeight, row.offsetTop + 2 * row.offsetHeight];
    region.scrollTop = Math.min(highest, Math.max(region.scrollTop, lowest - region.clientHeight));
  }, [current]);
  return (
    <Scroll label={label}>
      <table className="data iteration-table" onPointerLeave={() => pointAt(null)}>
        <thead>
          <tr>
            <th aria-label="iteration">#</th>
            {headings.map((heading, k) => (
              <th key={k}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {iterations.slice(Math.max(0, cursor - REACH), cursor + REACH).map((iteration) => (
            <tr
              key={iteration.number}
              ref={iteration.number === current ? lit : undefined}
              aria-current={iteration.number === current ? 'step' : undefined}
              className={iteration.number === pointed ? 'pointed' : undefined}
              onPointerEnter={() => pointAt({ iteration: iteration.number })}
              onClick={() => goToIteration(iteration.number)}
            >
              <th scope="row">{iteration.number}</th>
              {cells(iteration.detail, iteration).map((cell, k) => (
                <td key={k}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroll>
  );
}
