// Stepping through a search, one split at a time.
import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { SearchPicture } from '../../../workers/service/queries/search/picture.ts';
import { usePanelInput } from '../../state/actions.ts';
import { formatCount } from '../../ui/format.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { Range } from '../../ui/Range.tsx';
import './search.css';

/** Null stands for the end of whichever search is shown. */
export function useSplits(): [number | null, (splits: number | null) => void] {
  const [input = '', setInput] = usePanelInput('splits');
  return [/^\d+$/.test(input) ? Number(input) : null, (splits) => setInput(String(splits ?? ''))];
}

export function SplitBar({ picture, children }: { picture: SearchPicture; children: ReactNode }): ReactElement {
  const { splitCount, isCutShort } = picture;
  const [wanted, setSplits] = useSplits();
  const splits = Math.min(wanted ?? Infinity, splitCount);
  const goTo = (count: number): void => setSplits(count < splitCount ? Math.max(count, 0) : null);
  const place = `${formatCount(splits)} of ${isCutShort ? 'the first ' : ''}${formatCount(splitCount)}`;
  return (
    <div className="split-bar">
      <IconButton icon={ChevronLeft} label="Previous split" onClick={() => goTo(splits - 1)} />
      <Range
        aria-label="Splits"
        aria-valuetext={place}
        min={0}
        max={splitCount}
        value={splits}
        onChange={({ target }) => goTo(target.valueAsNumber)}
      />
      <IconButton icon={ChevronRight} label="Next split" onClick={() => goTo(splits + 1)} />
      <p>
        <span className="soft">
          {isCutShort && 'first '}
          {formatCount(splits)} {splits === 1 ? 'split' : 'splits'}
        </span>{' '}
        {children}
      </p>
    </div>
  );
}
