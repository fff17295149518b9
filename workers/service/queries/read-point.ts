// A point as people paste it: numbers in the variables' order, names with their values, or the JSON of a result.
import { InputError } from '../../../solver-core/model/messages/diagnostic.ts';
import { counted, quoted } from '../../../solver-core/model/messages/wording.ts';

const MAX_TEXT_LENGTH = 200_000;
const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** A name with its subscripts, or anything else up to a separator. */
const WORD = /[\p{L}_][\p{L}\d_]{0,200}\[[^[\]]*\]|[^\s,;=:()[\]{}"]+/gu;
/** As in `x* = (1, 2)`. */
const LABEL = /^\s*[\p{L}*]+\s*[=:]\s*(?=[[({])/u;
/** The field `x` of a result. */
const RESULT = /"x"\s*:\s*\{([^{}]*)\}/;

const plain = (name: string): string => name.replace(/[\s'"]/g, '');

function numberIn(word: string): number {
  const text = word.replace(/[−–]/g, '-');
  if (!NUMBER.test(text)) throw new InputError(`${quoted(word)} is not a number.`);
  if (!Number.isFinite(Number(text))) throw new InputError(`${quoted(word)} is too large.`);
  return Number(text);
}

function inOrder(words: readonly string[], names: readonly string[]): number[] {
  const values = words.map(numberIn);
  if (values.length === names.length) return values;
  throw new InputError(
    `The model has ${counted(names.length, 'variable')}, and this is ${counted(values.length, 'number')}.`,
  );
}

function byName(words: readonly string[], names: readonly string[]): number[] {
  const places = new Map(names.map((name, j) => [plain(name), j]));
  const values = new Map<number, number>();
  for (let k = 0; k < words.length; k += 2) {
    const j = places.get(plain(words[k]));
    if (j === undefined) throw new InputError(`${quoted(words[k])} is not a variable of the model.`);
    if (values.has(j)) throw new InputError(`${names[j]} is given twice.`);
    if (k + 1 < words.length) values.set(j, numberIn(words[k + 1]));
  }
  return names.map((name, j) => {
    if (!values.has(j)) throw new InputError(`${name} has no value.`);
    return values.get(j)!;
  });
}

/** Throws an `InputError` that names what is wrong. */
export function readPoint(text: string, names: readonly string[]): number[] {
  if (text.length > MAX_TEXT_LENGTH) throw new InputError(`A point has at most ${MAX_TEXT_LENGTH} characters.`);
  const words = (RESULT.exec(text)?.[1] ?? text.replace(LABEL, '')).match(WORD) ?? [];
  return (/^[\p{L}_]/u.test(words[0] ?? '') ? byName : inOrder)(words, names);
}
