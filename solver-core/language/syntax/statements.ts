// The statements of a model other than declarations and data. Each function stops before the `;`.
import { quoted } from '../../model/messages/wording.ts';
import { fault, inserting, nearest, replacing, unsupported } from '../messages.ts';
import { balance, toCome } from './columns.ts';
import { type Cursor, isName, spells } from './cursor.ts';
import { LEVEL, parseBraces, parseExpression } from './expressions.ts';
import { expectMark, knownMistake, unexpected } from './mistakes.ts';
import type { CheckStatement, ConstraintStatement, Indexing, Node, NodeOf, ObjectiveStatement } from './tree.ts';

type Label = Pick<ConstraintStatement, 'name' | 'indexing' | 'dualStart'>;

const parseIndexing = (cursor: Cursor): Indexing | null => (cursor.at('{') ? parseBraces(cursor) : null);

const atAlias = (cursor: Cursor): boolean =>
  cursor.token.kind === 'name' && cursor.after(cursor.token).kind === 'string';

/** Whether the cursor is at `name := value:`. Without that colon it is an equation with the wrong sign. */
function atDualStart(cursor: Cursor): boolean {
  let next = cursor.after(cursor.token);
  if (!isName(cursor.token) || !(spells(next, ':=') || spells(next, 'default'))) return false;
  for (let open = 0; next.kind !== 'end' && !spells(next, ';'); next = cursor.after(next)) {
    if (open === 0 && spells(next, ':')) return true;
    open += spells(next, '{') ? 1 : spells(next, '}') ? -1 : 0;
  }
  return false;
}

/** Reads `name {indexing} := dual start:`, of which any part may be left out. Only a constraint must go on after it. */
function parseLabel(cursor: Cursor, of: 'objective' | 'constraint' | 'node'): Label {
  const isNamed = of === 'node' || cursor.atLabel || (of === 'constraint' ? atDualStart(cursor) : atAlias(cursor));
  const name = isNamed ? cursor.word() : null;
  if (name && cursor.token.kind === 'string') cursor.advance();
  const indexing = parseIndexing(cursor);
  if (name && of !== 'objective' && (cursor.accept(':=') || cursor.accept('default'))) {
    const dualStart = parseExpression(cursor, LEVEL.union);
    if (of !== 'node' || !cursor.at(';')) expectMark(cursor, ':', 'after the dual start');
    return { name, indexing, dualStart };
  }
  if (name && of !== 'constraint' && cursor.at(';')) return { name, indexing };
  if (name ?? indexing) expectMark(cursor, ':', 'after the indices');
  else if (!cursor.accept(':') && cursor.token.kind === 'name' && cursor.token.text.length > 1) {
    const next = cursor.after(cursor.token);
    const isFunction = /^(a?(sin|cos|tan)h?|log|exp|sqrt|abs|count|alldiff|numberof|atleast|atmost|exactly)$/.test(
      cursor.token.text,
    );
    if (!isFunction && (next.kind === 'name' || next.kind === 'number' || spells(next, 'sum'))) {
      throw fault(`Expected “:” after the name ${cursor.token.text}.`, cursor.token, inserting(cursor.token.to, ':'));
    }
  }
  return { name, indexing };
}

export function parseObjective(cursor: Cursor): ObjectiveStatement {
  const { text, from } = cursor.advance();
  const label = parseLabel(cursor, 'objective');
  const isOpen = label.name && !spells(cursor.previous, ':');
  const body = isOpen ? toCome(label.name.span) : parseExpression(cursor);
  if (body.kind === 'comparison') {
    const [{ relation, span }] = body.relations;
    const isNamed = relation === '=' && !label.name && body.operands[0].kind === 'reference';
    if (isNamed) throw fault('A colon follows the name of the objective.', span, replacing(span, ':'));
    throw fault('An objective cannot hold a comparison. Make that a constraint of its own.', span);
  }
  return { kind: 'objective', sense: text === 'minimize' ? 1 : -1, ...label, body, span: cursor.spanFrom(from) };
}

/** Moves a trailing `for all t in T` to where the language wants it. */
function refuseTrailingIndices(cursor: Cursor, label: Label, afterKeyword: number, body: Node): void {
  const rest = cursor.text.slice(cursor.previous.to, cursor.previous.to + 200);
  const match = /^\s*(?:,? *(?:for +(?:all|each|every)\b|forall\b|for\b|∀)|,) *\{?([^;{}\n]+)\}?/.exec(rest);
  const indices = match?.[1]
    .trim()
    .replace(/^([^<≤]+?) *(?:<=|≤) *([s-wθω]) *(?:<=|≤) *(.+)$/, '$2 in [$1, $3]')
    .replace(/^(\p{L}) *= *(\d+)(?:\.\.|:|, *(?:\d+, *)?(?:\.{3}|…), *)(.+)$/u, '$1 in $2..$3');
  if (!match || !/ in\b|∈/.test(indices!) || label.indexing) return;
  const to = cursor.previous.to + match[0].length;
  const indexing = `{${indices}}`;
  const moved = `${afterKeyword < body.span.from ? ' ' : ''}${indexing}: ${cursor.text.slice(body.span.from, body.span.to)}`;
  const repair = {
    label: 'Move the indices',
    span: { from: label.name?.span.to ?? afterKeyword, to },
    insert: moved,
  };
  throw fault(
    `The indices go before the colon, as in: subject to name ${indexing}: …`,
    { from: cursor.token.from, to },
    repair,
  );
}

function asComparison(cursor: Cursor, body: Node): NodeOf<'comparison'> {
  if (
    body.kind === 'logic' ||
    body.kind === 'not' ||
    (body.kind === 'iterated' && /exists|forall/.test(body.operator))
  ) {
    throw unsupported(
      'logical constraints (and, or, not)',
      body.span,
      'Write each comparison as a constraint of its own.',
    );
  }
  if (body.kind === 'membership') {
    const { left, right, span } = body;
    const sides = right.kind === 'interval' ? [right.lower, left, right.upper] : null;
    const bounds = sides?.map((side) => cursor.text.slice(side.span.from, side.span.to)).join(' <= ');
    throw fault(
      'Write this constraint with bounds, as in 0 <= x <= 1.',
      span,
      bounds ? replacing(span, bounds) : undefined,
    );
  }
  if (body.kind !== 'comparison') {
    if (cursor.at(':=')) throw fault('An equation is written with =.', cursor.token, replacing(cursor.token, '='));
    if (cursor.at(',')) throw knownMistake(cursor) ?? fault('Write a constraint for each of these.', cursor.token);
    throw unexpected(cursor, '<=, >= or = in this constraint');
  }
  for (const { relation, span } of body.relations) {
    if (relation === '!=') throw unsupported('constraints with != (not equal)', span);
    if (relation === '<' || relation === '>') {
      throw fault(`A constraint cannot be strict. Write ${relation}=.`, span, replacing(span, `${relation}=`));
    }
  }
  const [first, second, third] = body.relations;
  if (third) throw fault('A constraint has at most two comparisons. Split this one.', third.span);
  if (second && (second.relation !== first.relation || first.relation === '=')) {
    throw fault('A double inequality is a <= b <= c or a >= b >= c. Is a “;” missing before it?', second.span);
  }
  return body;
}

export function parseConstraint(cursor: Cursor): ConstraintStatement {
  const { from } = cursor.token;
  if (!cursor.atLabel && (cursor.accept('subject') || cursor.accept('subj'))) expectMark(cursor, 'to');
  else cursor.accept('s.t.');
  const afterKeyword = cursor.token.from;
  const label = parseLabel(cursor, 'constraint');
  const body = parseExpression(cursor);
  if (!cursor.at(';')) refuseTrailingIndices(cursor, label, afterKeyword, body);
  if (cursor.at(',') && body.kind === 'comparison') {
    throw knownMistake(cursor) ?? fault('End each constraint with “;”.', cursor.token, replacing(cursor.token, ';'));
  }
  return { kind: 'constraint', ...label, body: asComparison(cursor, body), span: cursor.spanFrom(from) };
}

export function parseNode(cursor: Cursor): ConstraintStatement {
  const { from } = cursor.advance();
  const label = parseLabel(cursor, 'node');
  const body = spells(cursor.previous, ':') ? asComparison(cursor, parseExpression(cursor)) : balance(label.name!.span);
  return { kind: 'constraint', isNode: true, ...label, body, span: cursor.spanFrom(from) };
}

export function parseCheck(cursor: Cursor): CheckStatement {
  const { from } = cursor.advance();
  const indexing = parseIndexing(cursor);
  cursor.accept(':');
  return { kind: 'check', indexing, body: parseExpression(cursor), span: cursor.spanFrom(from) };
}

const OTHER_WORDS: readonly (readonly [RegExp, string])[] = [
  [/^(?:min|minimise)\b(?! *[{(])/i, 'minimize'],
  [/^(?:max|maximise)\b(?! *[{(])/i, 'maximize'],
  [/^(?:s\.? ?t\b\.?|such +that|subject_?to|constraints?)(?=:? +[\p{L}\d{]|\s*\n)/iu, 'subject to'],
  [/^(?:variables?|vars)(?= +\p{L})/iu, 'var'],
  [/^(?:parameters?|params|const)(?= +\p{L})/iu, 'param'],
];

/** Catches a statement that starts with a keyword misspelt, or with that of another language. */
export function refuseMisspeltKeyword(cursor: Cursor): void {
  const { token } = cursor;
  const ahead = cursor.text.slice(token.from, token.from + 40);
  let written = token.text;
  let keyword = isName(cursor.after(token)) && token.kind === 'name' ? nearest(written, KEYWORDS) : undefined;
  for (const [pattern, meant] of OTHER_WORDS) {
    const match = pattern.exec(ahead);
    if (match && !(meant === 'subject to' && cursor.atLabel)) [written, keyword] = [match[0], meant];
  }
  if (!keyword) return;
  const span = { from: token.from, to: token.from + written.length };
  throw fault(
    `${quoted(written)} does not start a statement. Did you mean ${keyword}?`,
    span,
    replacing(span, keyword),
  );
}

const KEYWORDS = ['set', 'param', 'var', 'minimize', 'maximize', 'subject', 'option', 'display', 'let', 'fix'];
