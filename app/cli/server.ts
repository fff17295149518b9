import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { join } from 'node:path';
import { lookup } from 'mrmime';
import { CONTENT_SECURITY_POLICY } from './policy.ts';

/** A worker takes its policy from its own script's response. The solver's may compile WebAssembly, but still no text. */
const SOLVER_SCRIPT = /^\/assets\/service-[\w-]+\.js$/;
const SOLVER_POLICY = `${CONTENT_SECURITY_POLICY}; script-src 'self' 'wasm-unsafe-eval'`;
const NO_SUCH_FILE = ['ENOENT', 'ENOTDIR', 'EISDIR'];

function refuse(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8', Allow: 'GET, HEAD' }).end(`${text}\n`);
}

function pathOf(url: string): string {
  const path = url.replace(/^https?:\/\/[^/]*|\?.*/g, '').replace(/\/$/, '/index.html');
  try {
    return decodeURI(path);
  } catch {
    return path;
  }
}

/** Each step must be a name that its folder lists, so no path leads out of the page. Null if there is no such file. */
async function readListed(folder: string, path: string): Promise<Buffer | null> {
  let place = folder;
  try {
    for (const name of path.slice(1).split('/')) {
      if (name.startsWith('.') || !(await readdir(place)).includes(name)) return null;
      place = join(place, name);
    }
    return await readFile(place);
  } catch (error) {
    if (NO_SUCH_FILE.includes((error as NodeJS.ErrnoException).code ?? '')) return null;
    throw error;
  }
}

/** An upgrade may change the folder at any time, so the length and the tag come from the very bytes that are sent. */
async function sendFile(folder: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const path = pathOf(request.url ?? '/');
  const content = await readListed(folder, path);
  if (!content) return refuse(response, 404, 'Not found');
  const tag = `"${createHash('sha256').update(content).digest('base64url')}"`;
  // The headers of a 304 replace those that the browser has stored, so it needs these too.
  if (SOLVER_SCRIPT.test(path)) response.setHeader('Content-Security-Policy', SOLVER_POLICY);
  // The names of assets carry a hash of their content.
  response.setHeader('Cache-Control', path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache');
  response.setHeader('ETag', tag);
  if (request.headers['if-none-match']?.includes(tag)) return void response.writeHead(304).end();
  const type = lookup(path) ?? 'application/octet-stream';
  response.setHeader('Content-Type', type.startsWith('text/') ? `${type}; charset=utf-8` : type);
  response.writeHead(200, { 'Content-Length': content.length }).end(content);
}

export function pageServer(folder: string): Server {
  return createServer((request, response) => {
    response.setHeader('Content-Security-Policy', CONTENT_SECURITY_POLICY);
    response.setHeader('X-Content-Type-Options', 'nosniff');
    // A sandboxed frame has no origin of its own, and loads module scripts only with this.
    response.setHeader('Access-Control-Allow-Origin', '*');
    if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(response, 405, 'Method not allowed');
    sendFile(folder, request, response).catch(() => refuse(response, 500, 'The file cannot be read'));
  });
}
