// A data section has tokens of its own: `-3` is one number, and `18REG` and `New-York` are strings without quotes.
import { quoted } from '../../model/messages/wording.ts';
import { normalizeLetters, tokenAt } from '../lexer.ts';
import { fault, inserting, replacing } from '../messages.ts';
import type { Cursor } from './cursor.ts';
import type { DataItem, DataStatement } from './tree.ts';

const ITEM = /[\s\p{Cf},]*(?:([\p{L}\p{M}\d_.+−-][\p{L}\p{M}\d_.+−₀-₉-]*)|(:=|[:;()[\]*=]))?/uy;
const NUMBER = /^[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|Infinity)$/;

const DECLARES = /^ +[\p{L}\d_]+ *(\[[^\]]*\] *)?:=/u;

function bareItem(word: string, from: number, to: number): DataItem {
  const digits = word.replaceAll('−', '-').replace(/[dDE]/, 'e');
  if (/^\d+\.\.\w*$/.test(word))
    throw fault('Data lists every member. Write a range in the declaration instead.', { from, to });
  if (!NUMBER.test(digits)) return { value: normalizeLetters(word), isMark: word === '.', from, to };
  const value = Number(digits);
  if (!Number.isFinite(value) && !word.endsWith('Infinity')) {
    throw fault(`The number ${quoted(word)} overflows: the largest is about 1.8e308.`, { from, to });
  }
  return { value, isMark: false, from, to };
}

/** Reads a `set`, `param` or `var` statement of a data section, with its `;`. */
export function parseDataStatement(cursor: Cursor): DataStatement {
  const { text } = cursor;
  const keyword = cursor.advance();
  const items: DataItem[] = [];
  const unfinished = (): Error => {
    const last = items.at(-1) ?? keyword;
    return fault(
      'Expected “;” at the end of this data. The text may have been cut short.',
      last,
      inserting(last.to, ';'),
    );
  };
  for (let to = keyword.to; ;) {
    ITEM.lastIndex = to;
    const [, word, mark] = ITEM.exec(text)!;
    to = ITEM.lastIndex;
    if (mark === ';') {
      cursor.resume(to);
      return {
        kind: 'data',
        keyword: keyword.text as DataStatement['keyword'],
        items,
        span: { from: keyword.from, to },
      };
    }
    if (word === 'param' || ((word === 'set' || word === 'var') && DECLARES.test(text.slice(to, to + 80))))
      throw unfinished();
    if (word) items.push(bareItem(word, to - word.length, to));
    else if (mark) items.push({ value: mark === '=' ? ':=' : mark, isMark: true, from: to - mark.length, to });
    else {
      const token = tokenAt(text, to);
      if (token.kind === 'end') throw unfinished();
      if (token.kind === 'string') items.push({ value: token.text, isMark: false, from: token.from, to: token.to });
      else if (token.kind !== 'comment') {
        const repair = '{}'.includes(token.text) ? replacing(token, ' ') : undefined;
        throw fault(`Data holds plain numbers and names, so ${quoted(token.text)} cannot stand here.`, token, repair);
      }
      to = token.to;
    }
  }
}
