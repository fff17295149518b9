import crc32 from 'crc-32';
import { Gunzip, Unzlib } from 'fflate';
import { InputError } from '../model/messages/diagnostic.ts';
import { checkDeclaredSize, checkUnpackedSize } from './limits.ts';

/** Deflate expands at most about a thousandfold, so a piece this small cannot run far past the limit. */
const PIECE = 1 << 15;
/** The bytes of a gzip header and trailer. */
const MIN_MEMBER = 18;
/** A truncated file ends in a meaningless length, so the length is trusted only after this many bytes have unpacked. */
const MIN_TRUSTED_BYTES = 2e7;
const DAMAGED = 'The compressed data is damaged or cut short.';

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** Sees the size so far and the first piece, and throws to end the work. */
type SizeCheck = (size: number, first: Uint8Array) => void;

function inflate(stream: Gunzip | Unzlib, packed: Uint8Array, check: SizeCheck): Uint8Array {
  const pieces: Uint8Array[] = [];
  let size = 0;
  stream.ondata = (piece) => {
    pieces.push(piece);
    check((size += piece.length), pieces[0]);
  };
  try {
    for (let at = 0; at < packed.length; at += PIECE) {
      stream.push(packed.subarray(at, at + PIECE), at + PIECE >= packed.length);
    }
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(DAMAGED);
  }
  const whole = new Uint8Array(size);
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** fflate does not read the checksum and length that end each member, so they are checked here. */
export function gunzip(packed: Uint8Array): Uint8Array {
  const stream = new Gunzip();
  const memberEnds: number[] = [];
  stream.onmember = (offset) => memberEnds.push(offset);
  const view = viewOf(packed);
  const declared = packed.length < MIN_MEMBER ? 0 : view.getUint32(packed.length - 4, true);
  const bytes = inflate(stream, packed, (size) => {
    checkUnpackedSize(size);
    if (size > MIN_TRUSTED_BYTES) checkDeclaredSize(declared);
  });
  let at = 0;
  for (const end of [...memberEnds, packed.length]) {
    if (end < MIN_MEMBER || end > packed.length) throw new InputError(DAMAGED);
    const member = bytes.subarray(at, (at += view.getUint32(end - 4, true)));
    if (crc32.buf(member) !== view.getInt32(end - 8, true)) throw new InputError(DAMAGED);
  }
  if (at !== bytes.length) throw new InputError(DAMAGED);
  return bytes;
}

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let k = 0; k < bytes.length; k++) {
    if ((low += bytes[k]) >= 65521) low -= 65521;
    if ((high += low) >= 65521) high -= 65521;
  }
  return high * 65536 + low;
}

export function unzlib(packed: Uint8Array, check: SizeCheck): Uint8Array {
  const bytes = inflate(new Unzlib(), packed, check);
  if (packed.length < 6 || adler32(bytes) !== viewOf(packed).getUint32(packed.length - 4)) {
    throw new InputError(DAMAGED);
  }
  return bytes;
}
