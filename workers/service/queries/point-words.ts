// Splits a pasted point into names and values. A value may be an expression, with brackets and spaces of its own.

/** A name with its subscripts, anything else up to a separator, or one separator. */
const TOKEN = /[\p{L}_][\p{L}\d_]{0,200}\[[^[\]]*\]|[^\s,;=:()[\]{}"]+|./gu;
const SEPARATOR = /^[\s,;=:()[\]{}"]$/;
const STARTS_WITH_OPERATOR = /^[-−–+*/^]/;

/** A sign with no space after it starts a value, so `1 -2` is two values and `1 - 2` is one. */
const withTightOperators = (text: string): string =>
  text.replace(/\s+/g, ' ').replace(/ ?([*/^]) ?| ?([-−–+]) /g, '$1$2');

/** For the place of each opening bracket, that of its partner. */
function closingBrackets(tokens: readonly string[]): Map<number, number> {
  const closing = new Map<number, number>();
  const open: number[] = [];
  tokens.forEach((token, k) => {
    if (token === '(') open.push(k);
    if (token === ')' && open.length > 0) closing.set(open.pop()!, k);
  });
  return closing;
}

export function wordsOf(text: string): string[] {
  const tokens = withTightOperators(text).match(TOKEN) ?? [];
  const closing = closingBrackets(tokens);
  const words = [''];
  for (let k = 0; k < tokens.length; k++) {
    const [last, end] = [words.length - 1, closing.get(k)];
    // Brackets that touch neither a function nor an operator only enclose a list.
    if (end !== undefined && (words[last] !== '' || STARTS_WITH_OPERATOR.test(tokens[end + 1] ?? ''))) {
      words[last] += tokens.slice(k, end + 1).join('');
      k = end;
    } else if (SEPARATOR.test(tokens[k])) words.push('');
    else words[last] += tokens[k];
  }
  return words.filter((word) => word !== '');
}
