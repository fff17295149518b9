// Finds what a name refers to, and explains why when it refers to nothing.
import type { InputError, Span } from '../../model/messages/diagnostic.ts';
import { counted, quoted } from '../../model/messages/wording.ts';
import { fault, inserting, lineAt, nearest, replacing, unsupported } from '../messages.ts';
import type { NodeOf } from '../syntax/tree.ts';
import type { Named, Scope } from './scope.ts';

/** Ends the compilation of a statement that uses a name whose own fault has been reported. */
export class AlreadyReported extends Error {}

/** It stands alone in the list of a set, or in a subscript when the model has a member of that name. */
function looksLikeMember(word: string, { from, to }: Span, { compilation: { text }, place }: Scope): boolean {
  const isAlone =
    /[{[,]\s*$/.test(text.slice(Math.max(0, from - 40), from)) && /^\s*[,\]}]/.test(text.slice(to, to + 40));
  if (!isAlone) return false;
  const owner = place.owner?.declaration;
  if (owner?.kind === 'set') return owner.definition?.kind === 'braces';
  const data = text.slice(text.search(/\bdata\s*;|$/));
  return text.includes(`'${word}'`) || text.includes(`"${word}"`) || data.split(/[\s,;]+/).includes(word);
}

function undeclared({ name: { text, span }, subscripts }: NodeOf<'reference'>, scope: Scope): InputError {
  const { names } = scope;
  const { declarations } = scope.compilation;
  const later = declarations.get(text);
  if (later) {
    if (later.span.from <= span.from) return fault(`${text} refers to itself in its own indexing.`, span);
    const line = lineAt(scope.compilation.text, later.span.from);
    return fault(`${text} is used before it is declared. Move its declaration on line ${line} up.`, span);
  }
  const known = [...scope.place.indices.map(({ name }) => name), ...names.keys()].filter(Boolean);
  const suggest = (meant: string, hint = `Did you mean ${meant}?`): InputError =>
    fault(`${quoted(text)} is not declared. ${hint}`, span, replacing(span, meant));
  const ahead = scope.compilation.text.slice(span.to, span.to + 40);
  if (
    /(^|[;\n])\s*$/.test(scope.compilation.text.slice(Math.max(0, span.from - 40), span.from)) &&
    /^ *=(?!=)/.test(ahead)
  ) {
    const keyword = /^ *= *(\[[^,]+,[^,]+\]|\w+\.\.)/.test(ahead) ? 'set' : 'param';
    return fault(
      `${quoted(text)} is not declared. To define it, start with ${keyword}.`,
      span,
      inserting(span.from, `${keyword} `),
    );
  }
  if (subscripts.length === 0) {
    const [power, exponent = ''] =
      (text === 'e' && /^\^(?:(?=\()|(-?[\w.]+(?:\[[^\]]*\])?)(?![\w.(^[]))/.exec(ahead)) || [];
    if (power)
      return fault(
        'A power of e is written exp(x).',
        span,
        replacing({ from: span.from, to: span.to + power.length }, exponent ? `exp(${exponent})` : 'exp'),
      );
    if (text === 'e') return suggest('exp(1)', 'For e^x write exp(x).');
    if (/^(inf|infinity|infty)$/i.test(text)) return suggest('Infinity');
    if (text === 'to_come')
      return fault('to_come stands only in an objective or a constraint. A node has net_in or net_out.', span);
    if (/^net_(in|out)$/.test(text)) return fault(`${text} stands only in a node, as in: node a: ${text} = 1;`, span);
    if (/^(Integers|Reals|ASCII)$/.test(text)) return unsupported(`the predefined set ${text}`, span);
    const [, stem, subscript] = /^(.+?)(?:_|(?=\d))(\d+|\p{L})$/u.exec(text) ?? [];
    if (names.get(stem)?.arity === 1) return suggest(`${stem}[${subscript}]`);
  }
  if (looksLikeMember(text, span, scope)) return suggest(`'${text}'`, 'In a model, a member of a set has quotes.');
  const factor = known.find((name) => text.startsWith(name) && known.includes(text.slice(name.length)));
  if (factor) {
    const rest = text.slice(factor.length);
    return suggest(names.get(factor)?.arity === 1 ? `${factor}[${rest}]` : `${factor}*${rest}`);
  }
  const looksLikeIndex = /^[i-kst]$/.test(text);
  const similar = nearest(text, [...known, 'pi']);
  if (similar && !(looksLikeIndex && declarations.get(similar)?.kind === 'set')) return suggest(similar);
  if (looksLikeIndex) {
    const advice = `If it is an index, name it in braces, as in {${text} in ${text > 'k' ? '[0, 1]' : '1..n'}}. A sum or max reaches only to the next + or -, so it may need parentheses.`;
    return fault(`${quoted(text)} is not declared. ${advice}`, span);
  }
  const looksLikeVariable = /^[u-z]\d*$/.test(text) && subscripts.length === 0 && !scope.place.barsVariables;
  const repair = looksLikeVariable ? inserting(0, `var ${text};\n`) : undefined;
  return fault(`${quoted(text)} is not declared. Declare it first, with var, param or set.`, span, repair);
}

export function lookUp(node: NodeOf<'reference'>, scope: Scope): Named {
  const { name, subscripts, span } = node;
  if (scope.compilation.broken.has(name.text)) throw new AlreadyReported();
  const named = scope.names.get(name.text);
  if (!named) throw undeclared(node, scope);
  if (subscripts.length !== named.arity) {
    const takes = named.arity === 0 ? 'no subscript' : counted(named.arity, 'subscript');
    const example =
      subscripts.length === 0 ? `, as in ${name.text}[${[...'ijklmn'].slice(0, named.arity).join(', ')}]` : '';
    const advice =
      example && named.declaration.kind !== 'set'
        ? ' There are no whole vectors: range over the entries with sum {…} or in the braces of a constraint.'
        : '';
    throw fault(`${name.text} takes ${takes}${example || `, but has ${subscripts.length} here`}.${advice}`, span);
  }
  if (scope.place.owner) named.dependents.add(scope.place.owner);
  return named;
}
