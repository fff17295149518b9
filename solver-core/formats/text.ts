import { InputError } from '../model/messages/diagnostic.ts';

/** Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character. */
function utf16Order(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, 400);
  const zeros = [0, 0];
  sample.forEach((byte, k) => (zeros[k % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) <= sample.length / 4) return null;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function decode(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Some releases of Node take this code page for Latin-1, unless they are asked to stream.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

/** Drops a byte-order mark and the end-of-file mark of DOS, and makes every line end a line feed. */
export function cleanText(text: string): string {
  const body = text.slice(text.startsWith('\uFEFF') ? 1 : 0, text.endsWith('\x1a') ? -1 : undefined);
  return body.includes('\r') ? body.replace(/\r\r?\n|\r/g, '\n') : body;
}

/** Reads UTF-8, UTF-16 and Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const text = decode(bytes);
  if (!text.includes('\0')) return cleanText(text);
  throw new InputError('The file is neither a MAT file nor text in UTF-8, UTF-16 or Windows-1252.');
}
