import type { KeyboardEvent } from 'react';

export const cardsIn = (root: Element | null): HTMLElement[] => [
  ...(root?.querySelectorAll<HTMLElement>('.gallery-card') ?? []),
];

/** Of `cards`, in order of distance along the page, the one in the next row that is most nearly in line. */
function inNextRow(from: HTMLElement, cards: readonly HTMLElement[]): HTMLElement | undefined {
  const top = (card: HTMLElement): number => Math.round(card.getBoundingClientRect().top);
  const offset = (card: HTMLElement): number =>
    Math.abs(card.getBoundingClientRect().left - from.getBoundingClientRect().left);
  const others = cards.filter((card) => top(card) !== top(from));
  return others.filter((card) => top(card) === top(others[0])).sort((a, b) => offset(a) - offset(b))[0];
}

/** Moves the focus through the grid as it is laid out, across topics too. Up from the first row goes to `above`. */
export function moveFocus(event: KeyboardEvent, above: HTMLElement | null): void {
  const cards = cardsIn(event.currentTarget);
  const place = cards.indexOf(event.target as HTMLElement);
  if (place < 0 || event.altKey || event.ctrlKey || event.metaKey) return;
  const moves: Partial<Record<string, () => HTMLElement | null | undefined>> = {
    ArrowLeft: () => cards[place - 1],
    ArrowRight: () => cards[place + 1],
    ArrowUp: () => inNextRow(cards[place], cards.slice(0, place).reverse()) ?? above,
    ArrowDown: () => inNextRow(cards[place], cards.slice(place + 1)),
    Home: () => cards[0],
    End: () => cards.at(-1),
  };
  const move = moves[event.key];
  if (!move) return;
  event.preventDefault();
  const next = move();
  next?.focus({ preventScroll: true });
  next?.scrollIntoView({ block: 'nearest' });
}
