// The container of a level 5 MAT file: tagged elements in either byte order, some of them compressed.
import { InputError } from '../../model/messages/diagnostic.ts';
import { checkCount, checkUnpackedSize } from '../limits.ts';
import { unzlib, viewOf } from '../unpack.ts';

const HEADER_BYTES = 128;
const HDF5_VERSION = 0x0200;
const COMPRESSED = 15;
export const MATRIX = 14;

type NumberReader = (view: DataView, at: number, littleEndian: boolean) => number;

/** By the type in an element's tag: the bytes of one number, and how to read it. */
const NUMBER_TYPES: Readonly<Record<number, readonly [number, NumberReader] | undefined>> = {
  1: [1, (view, at) => view.getInt8(at)],
  2: [1, (view, at) => view.getUint8(at)],
  3: [2, (view, at, little) => view.getInt16(at, little)],
  4: [2, (view, at, little) => view.getUint16(at, little)],
  5: [4, (view, at, little) => view.getInt32(at, little)],
  6: [4, (view, at, little) => view.getUint32(at, little)],
  7: [4, (view, at, little) => view.getFloat32(at, little)],
  9: [8, (view, at, little) => view.getFloat64(at, little)],
  12: [8, (view, at, little) => Number(view.getBigInt64(at, little))],
  13: [8, (view, at, little) => Number(view.getBigUint64(at, little))],
};

export interface Element {
  readonly type: number;
  readonly bytes: Uint8Array;
  readonly littleEndian: boolean;
}

export const damaged = (cause: string): InputError => new InputError(`The MAT file is damaged: ${cause}.`);

export const textOf = ({ bytes }: Pick<Element, 'bytes'>): string => new TextDecoder().decode(bytes);

export function isMat(bytes: Uint8Array): boolean {
  if (textOf({ bytes: bytes.subarray(0, 11) }) === 'MATLAB 5.0 ') return true;
  const hasOrderMark = /^(IM|MI)$/.test(textOf({ bytes: bytes.subarray(126, 128) }));
  return hasOrderMark && (bytes[124] === 0 || bytes[125] === 0);
}

/** The elements that follow one another in some bytes. */
export function* elementsOf({ bytes, littleEndian }: Omit<Element, 'type'>): Generator<Element, void> {
  const view = viewOf(bytes);
  for (let at = 0; at < bytes.length;) {
    if (at + 8 > bytes.length) throw damaged('it is cut short');
    const tag = view.getUint32(at, littleEndian);
    // Up to four bytes of data may share the eight bytes of their tag.
    const isSmall = tag >>> 16 > 0;
    const type = tag & 0xffff;
    const size = isSmall ? tag >>> 16 : view.getUint32(at + 4, littleEndian);
    const start = at + (isSmall ? 4 : 8);
    if (start + size > bytes.length) throw damaged('it is cut short');
    if (type === 0 || (isSmall && size > 4)) throw damaged('an element has no valid tag');
    yield { type, bytes: bytes.subarray(start, start + size), littleEndian };
    at = type === COMPRESSED ? start + size : at + 8 * Math.ceil((start + size - at) / 8);
  }
}

export function numbersOf({ type, bytes, littleEndian }: Element): Float64Array {
  const format = NUMBER_TYPES[type];
  if (!format || bytes.length % format[0] !== 0) throw damaged('an array does not hold numbers');
  const [size, read] = format;
  const view = viewOf(bytes);
  const numbers = new Float64Array(checkCount('coefficients', bytes.length / size));
  for (let k = 0; k < numbers.length; k++) numbers[k] = read(view, k * size, littleEndian);
  return numbers;
}

/** The elements of a whole file, unpacked. */
export function* fileElements(file: Uint8Array): Generator<Element, void> {
  if (file.length < HEADER_BYTES) throw damaged('it is cut short');
  const littleEndian = textOf({ bytes: file.subarray(126, 128) }) === 'IM';
  if (viewOf(file).getUint16(124, littleEndian) === HDF5_VERSION) {
    throw new InputError('This is a MAT file of version 7.3 (HDF5). Save it again with the option -v7.');
  }
  let unpacked = 0;
  for (const element of elementsOf({ bytes: file.subarray(HEADER_BYTES), littleEndian })) {
    if (element.type !== COMPRESSED) yield element;
    else {
      const bytes = unzlib(element.bytes, (size, first) => {
        const declared = first.length < 8 ? 0 : viewOf(first).getUint32(4, littleEndian);
        checkUnpackedSize(unpacked + Math.max(size, declared));
      });
      unpacked += bytes.length;
      yield* elementsOf({ bytes, littleEndian });
    }
  }
}
