import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { Server } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { networkInterfaces } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../solver-core/model/messages/diagnostic.ts';
import { causeOf } from './files.ts';
import { pageServer } from './server.ts';

const USUAL_PORT = 8080;
/** The build puts the page beside the command. */
const PAGE = join(import.meta.dirname, 'page');

export interface ServeFlags {
  readonly port?: number;
  readonly host: string;
}

async function listen(server: Server, { port, host }: ServeFlags): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, host), 'listening');
  } catch (error) {
    const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    if (isTaken && port === undefined) return listen(server, { port: 0, host });
    throw new InputError(`Cannot listen on ${host}, port ${port ?? USUAL_PORT}: ${causeOf(error)}.`);
  }
}

function reachableHosts({ address }: AddressInfo): string[] {
  if (address !== '0.0.0.0' && address !== '::') return [isIPv6(address) ? `[${address}]` : address];
  const interfaces = Object.values(networkInterfaces()).flatMap((entries) => entries ?? []);
  return interfaces.filter(({ family }) => family === 'IPv4').map((entry) => entry.address);
}

export async function serveCommand({ port, host }: ServeFlags): Promise<void> {
  if (!existsSync(join(PAGE, 'index.html'))) throw new InputError('The page is not built. Run `npm run build` first.');
  if (host.trim() === '') throw new InputError('--host needs an address, such as 127.0.0.1 or 0.0.0.0.');
  const server = pageServer(PAGE);
  await listen(server, { port, host });
  const address = server.address() as AddressInfo;
  for (const name of reachableHosts(address)) console.log(`Semicone is at http://${name}:${address.port}/`);
  console.log('Press Ctrl-C to stop.');
}
