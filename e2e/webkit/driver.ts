// As much of the WebDriver protocol as the test needs. Playwright cannot drive a WebKit that it did not build.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import type { Readable } from 'node:stream';
import type { TestContext } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';

/** The limit only ends a hang, so it is generous to slow machines. */
const PATIENCE_MS = 120_000;
const POLL_MS = 100;

export const missingPrograms = ['WebKitWebDriver', 'Xvfb'].filter(
  (name) => !process.env.PATH?.split(delimiter).some((folder) => existsSync(join(folder, name))),
);

/** Tries until it succeeds, and at last fails as the attempt did. */
export async function eventually<T>(attempt: () => Promise<T>): Promise<T> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (failure) {
      if (Date.now() > deadline) throw failure;
      await sleep(POLL_MS);
    }
  }
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function request<T>(method: string, address: string, body?: object): Promise<T> {
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const response = await fetch(address, { method, body: JSON.stringify(body), signal });
  const { value } = (await response.json()) as { value: T };
  if (!response.ok) throw new Error(`${method} ${address}: ${JSON.stringify(value)}`);
  return value;
}

export interface Browser {
  readonly open: (address: string) => Promise<void>;
  /** The value of an expression in the page. */
  readonly evaluate: <T>(expression: string) => Promise<T>;
  readonly click: (xpath: string) => Promise<void>;
}

/** Starts WebKit on a display of its own. Both end with the test. */
export async function startWebKit(context: TestContext): Promise<Browser> {
  const children: ChildProcess[] = [];
  const sessions: string[] = [];
  context.after(async () => {
    await Promise.allSettled(sessions.map((session) => request('DELETE', session)));
    for (const child of children.reverse()) child.kill();
  });

  const xvfb = spawn('Xvfb', ['-displayfd', '3', '-screen', '0', '1400x900x24', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
  });
  children.push(xvfb);
  const [display] = await once(xvfb.stdio[3] as Readable, 'data', { signal: AbortSignal.timeout(PATIENCE_MS) });
  const port = await freePort();
  const env = { ...process.env, DISPLAY: `:${String(display).trim()}`, GDK_BACKEND: 'x11' };
  children.push(spawn('WebKitWebDriver', [`--port=${port}`], { env, stdio: 'ignore' }));

  const driver = `http://127.0.0.1:${port}`;
  await eventually(() => request('GET', `${driver}/status`));
  const { sessionId } = await eventually(() =>
    request<{ sessionId: string }>('POST', `${driver}/session`, { capabilities: {} }),
  );
  const session = `${driver}/session/${sessionId}`;
  sessions.push(session);
  return {
    open: (url) => request('POST', `${session}/url`, { url }),
    evaluate: (expression) => request('POST', `${session}/execute/sync`, { script: `return ${expression}`, args: [] }),
    async click(value) {
      const element = await request<object>('POST', `${session}/element`, { using: 'xpath', value });
      await request('POST', `${session}/element/${Object.values(element)[0]}/click`, {});
    },
  };
}
