import { useId, useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import { PREVIEWS } from 'virtual:previews';
import { openAddress } from '../sharing/navigation.ts';
import { closeDialog } from '../state/dialog.ts';
import { useTheme } from '../state/theme.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { cardsIn, moveFocus } from './arrow-keys.ts';
import { type Item, ITEMS } from './items.ts';
import { find } from './search.ts';
import { THUMBNAIL } from './thumbnails/preview.ts';
import './gallery.css';

const TOPICS = [...new Set(ITEMS.map(({ topic }) => topic))];

function open(address: string): void {
  void openAddress(address);
  closeDialog();
}

function Card({ item: { address, title, text, scenes } }: { item: Item }): ReactElement {
  const { pictures, kind } = PREVIEWS[address];
  const theme = useTheme((state) => state.theme);
  const id = useId();
  return (
    <li>
      <button className="gallery-card" aria-label={title} aria-describedby={id} onClick={() => open(address)}>
        <img loading="lazy" src={pictures[theme]} alt="" {...THUMBNAIL} />
        <strong>{title}</strong>
        <span id={id} className="gallery-text">
          <b>{scenes.length > 1 ? `Lesson in ${scenes.length} steps` : kind}.</b> {text}
        </span>
      </button>
    </li>
  );
}

const Cards = ({ items }: { items: readonly Item[] }): ReactElement => (
  <ul className="gallery-cards">
    {items.map((item) => (
      <Card key={item.address} item={item} />
    ))}
  </ul>
);

function Topics(): ReactElement {
  const sections = useRef<(HTMLElement | null)[]>([]);
  const jumpTo = (section: HTMLElement | null): void => {
    cardsIn(section)[0].focus({ preventScroll: true });
    section?.scrollIntoView();
  };
  return (
    <div className="gallery-shelves">
      <nav className="gallery-topics" aria-label="Topics">
        {TOPICS.map((topic, k) => (
          <button key={topic} onClick={() => jumpTo(sections.current[k])}>
            {topic}
          </button>
        ))}
      </nav>
      <div>
        {TOPICS.map((topic, k) => (
          <section key={topic} aria-label={topic} ref={(section) => void (sections.current[k] = section)}>
            <h3>{topic}</h3>
            <Cards items={ITEMS.filter((item) => item.topic === topic)} />
          </section>
        ))}
      </div>
    </div>
  );
}

function countOf({ length }: readonly Item[]): string {
  if (length === 0) return 'No example matches. Try a class such as SOCP, a method such as exchange, or a subject.';
  return length === 1 ? '1 match' : `${length} matches`;
}

export default function GalleryDialog(): ReactElement {
  const [search, setSearch] = useState('');
  const input = useRef<HTMLInputElement>(null);
  const gallery = useRef<HTMLDivElement>(null);
  const found = search.trim() === '' ? null : find(search, PREVIEWS);

  function leaveSearch(event: KeyboardEvent): void {
    if (event.key === 'ArrowDown') cardsIn(gallery.current)[0]?.focus();
    else if (event.key === 'Enter' && found?.length) open(found[0].address);
    else return;
    // Otherwise Enter would also press the button that regains the focus.
    event.preventDefault();
  }

  const field = (
    <input
      ref={input}
      type="search"
      className="gallery-search"
      aria-label="Search the examples"
      placeholder="SOCP, dual, filter…"
      value={search}
      onChange={({ target }) => {
        setSearch(target.value);
        gallery.current?.parentElement?.scrollTo(0, 0);
      }}
      onKeyDown={leaveSearch}
    />
  );
  return (
    <Dialog title="Examples" shape="wide" tools={field}>
      <div className="gallery" ref={gallery} onKeyDown={(event) => moveFocus(event, input.current)}>
        <p className="gallery-count" aria-live="polite">
          {found && countOf(found)}
        </p>
        {found ? <Cards items={found} /> : <Topics />}
      </div>
    </Dialog>
  );
}
