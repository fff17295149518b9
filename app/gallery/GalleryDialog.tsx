import { useRef, useState, type ReactElement } from 'react';
import { LESSONS } from '../lessons/lessons.ts';
import { openAddress } from '../sharing/navigation.ts';
import { closeDialog } from '../state/dialog.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { ENTRIES } from './entries.ts';
import './gallery.css';

interface Item {
  readonly address: string;
  readonly title: string;
  readonly topic: string;
  readonly text: string;
  /** Searched, but not shown. */
  readonly keywords?: string;
}

const ITEMS: readonly Item[] = [
  ...LESSONS.map(({ id, title, summary }) => ({ address: `#lesson=${id}`, title, topic: 'Lessons', text: summary })),
  ...ENTRIES.map(({ id, title, topic, lookAt, keywords, setup }) => ({
    address: `#example=${id}`,
    title,
    topic,
    text: lookAt,
    keywords: `${id} ${setup?.method ?? ''} ${keywords ?? ''}`,
  })),
];

/** So that "low pass" and "lowpass" both find a low-pass filter. */
const plain = (text: string): string => text.toLowerCase().replaceAll('-', '');

/** Every word of the search must occur somewhere in the item. */
function isFound({ title, topic, text, keywords }: Item, search: string): boolean {
  const all = plain([title, topic, text, keywords].join(' '));
  return plain(search)
    .split(/\s+/)
    .every((word) => all.includes(word));
}

function open(address: string): void {
  void openAddress(address);
  closeDialog();
}

function Card({ address, title, text }: Item): ReactElement {
  return (
    <li>
      <button className="gallery-card" onClick={() => open(address)}>
        <strong>{title}</strong>
        <span>{text}</span>
      </button>
    </li>
  );
}

export default function GalleryDialog(): ReactElement {
  const [search, setSearch] = useState('');
  const sections = useRef<(HTMLElement | null)[]>([]);
  const found = ITEMS.filter((item) => isFound(item, search));
  const topics = [...new Set(found.map(({ topic }) => topic))];
  const field = (
    <input
      type="search"
      className="gallery-search"
      aria-label="Search the examples"
      placeholder="Search"
      value={search}
      onChange={({ target }) => setSearch(target.value)}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' || search.trim() === '' || found.length === 0) return;
        // Otherwise the same keystroke would press the button that regains the focus.
        event.preventDefault();
        open(found[0].address);
      }}
    />
  );
  return (
    <Dialog title="Examples" shape="wide" tools={field}>
      <nav className="gallery-topics" aria-label="Topics">
        {topics.map((topic, k) => (
          <button key={topic} className="compact" onClick={() => sections.current[k]?.scrollIntoView()}>
            {topic}
          </button>
        ))}
      </nav>
      {topics.map((topic, k) => (
        <section key={topic} aria-label={topic} ref={(section) => void (sections.current[k] = section)}>
          <h3>{topic}</h3>
          <ul className="gallery-cards">
            {found.map((item) => item.topic === topic && <Card key={item.address} {...item} />)}
          </ul>
        </section>
      ))}
      {found.length === 0 && <p className="empty">No example matches.</p>}
    </Dialog>
  );
}
