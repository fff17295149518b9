// A browser may end a worker without any event. It does release the worker's locks, so a lock tells of its death.
// Over plain HTTP there are no locks, and Stop replaces such a worker.

/** In the worker: takes a lock that it never releases, and gives its name to `announce`. */
export function holdLifeline(announce: (name: string) => void): void {
  const name = `semicone.worker.${crypto.getRandomValues(new Uint32Array(2)).join('-')}`;
  navigator.locks?.request(name, () => new Promise(() => announce(name))).catch(() => {});
}

/** In the page. */
export function watchLifeline(name: string, onDeath: () => void): void {
  navigator.locks.request(name, onDeath).catch(() => {});
}
