// How much a file may hold. docs/limits.md states these figures.
import { InputError } from '../model/messages/diagnostic.ts';
import { withCommas } from '../model/messages/wording.ts';

export const FILE_LIMITS = {
  /** For a file as it is given, and again for what it unpacks to. */
  bytes: 200_000_000,
  /** Files that one script reads, each as often as it is read. */
  scriptFiles: 1000,
  variables: 5_000_000,
  rows: 10_000_000,
  coefficients: 50_000_000,
  tableCells: 200_000,
} as const;

const MEGABYTES = `${FILE_LIMITS.bytes / 1e6} MB`;

export function checkFileSize(bytes: number): void {
  if (bytes > FILE_LIMITS.bytes) throw new InputError(`The file is larger than the limit of ${MEGABYTES}.`);
}

export function checkUnpackedSize(bytes: number): void {
  if (bytes > FILE_LIMITS.bytes) throw new InputError(`The file unpacks to more than the limit of ${MEGABYTES}.`);
}

/** For the length that ends a gzip file. */
export function checkDeclaredSize(bytes: number): void {
  if (bytes <= FILE_LIMITS.bytes) return;
  throw new InputError(`The file unpacks to more than the limit of ${MEGABYTES}, or it is cut short.`);
}

/** Call it before making room for what a file declares. */
export function checkCount(what: 'variables' | 'rows' | 'coefficients', count: number, line?: number): number {
  if (count <= FILE_LIMITS[what]) return count;
  throw new InputError(
    `The file declares ${withCommas(count)} ${what}; the limit is ${withCommas(FILE_LIMITS[what])}.`,
    {
      line,
    },
  );
}
