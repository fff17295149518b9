import { type Diagnostic, InputError } from '../model/messages/diagnostic.ts';
import { readCbf } from './cbf/read.ts';
import type { Imported } from './draft.ts';
import { checkFileSize } from './limits.ts';
import { isMat } from './mat/elements.ts';
import { readMat } from './mat/read.ts';
import { readMps } from './mps/read.ts';
import { recognizeText, refuseForeignBytes } from './recognize.ts';
import { cleanText, decodeText } from './text.ts';
import { gunzip, isGzip } from './unpack.ts';

/** Text to read further (a model, an AMPL data file, a table of numbers), a whole problem, or why it is neither. */
export type Opened =
  | { readonly kind: 'model' | 'data' | 'table'; readonly text: string }
  | ({ readonly kind: 'problem'; readonly format: 'CBF' | 'MPS' | 'MAT' } & Imported)
  | { readonly kind: 'error'; readonly diagnostic: Diagnostic };

function openText(text: string, name: string): Opened {
  const format = recognizeText(text, name);
  if (format === 'CBF') return { kind: 'problem', format, ...readCbf(text) };
  if (format === 'MPS') return { kind: 'problem', format, ...readMps(text) };
  return { kind: format, text };
}

function openBytes(given: Uint8Array, name: string): Opened {
  const bytes = isGzip(given) ? gunzip(given) : given;
  if (isMat(bytes)) return { kind: 'problem', format: 'MAT', ...readMat(bytes) };
  refuseForeignBytes(bytes);
  return openText(decodeText(bytes), name);
}

/** Recognizes a file by its content and reads it. Bad input gives a diagnostic, not an exception. */
export function openFile(content: Uint8Array | string, name = ''): Opened {
  try {
    checkFileSize(content.length);
    return typeof content === 'string' ? openText(cleanText(content), name) : openBytes(content, name);
  } catch (error) {
    if (error instanceof InputError) return { kind: 'error', diagnostic: error.diagnostic };
    throw error;
  }
}
