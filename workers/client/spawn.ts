import serviceUrl from '../service/service.ts?worker&url';

/** A sandboxed frame has no origin, so it may start only a worker of its own making, which then loads the script. */
export function spawnWorker(): Worker {
  if (self.origin !== 'null') return new Worker(serviceUrl, { type: import.meta.env.DEV ? 'module' : 'classic' });
  const loader = `importScripts(${JSON.stringify(new URL(serviceUrl, location.href).href)});`;
  return new Worker(URL.createObjectURL(new Blob([loader], { type: 'text/javascript' })));
}
