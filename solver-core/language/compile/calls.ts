import { atan2, call } from '../../model/build.ts';
import type { InputError } from '../../model/messages/diagnostic.ts';
import { type FunctionName, FUNCTIONS } from '../../model/calculus/functions.ts';
import type { Random } from '../../model/random.ts';
import { counted, quoted } from '../../model/messages/wording.ts';
import { COST } from '../limits.ts';
import { fault, inserting, nearest, replacing, substituted, unsupported } from '../messages.ts';
import { isBareName, type NodeOf } from '../syntax/tree.ts';
import { built, checked, finite, notFinite, operand } from './checks.ts';
import { compileOperands, extremumOf } from './iterated.ts';
import { AlreadyReported } from './names.ts';
import { compileNorm, compileRoot } from './norm.ts';
import type { Scope } from './scope.ts';
import { SET_FUNCTIONS } from './set-functions.ts';
import { data, type Term } from './term.ts';

type Call = NodeOf<'call'>;

interface Builtin {
  /** The least and the greatest number of operands. */
  readonly arity: readonly [number, number];
  readonly compile: (node: Call, scope: Scope) => Term;
}

function elementary(name: FunctionName, { operands: [node], span }: Call, scope: Scope): Term {
  const argument = scope.term(node);
  if (!argument.varies) {
    const apply = FUNCTIONS[name].value;
    return data(() => {
      scope.compilation.budget.spent += COST.call;
      const value = argument.value();
      const result = apply(value);
      if (Number.isFinite(result) || Math.abs(result) === Math.abs(value)) return result;
      throw notFinite(result, span, scope, `: its argument is ${value}`);
    });
  }
  if (name === 'sqrt') return compileRoot(node, argument, span, scope);
  const build = operand(argument, node.span, scope);
  return built(() => call(name, build(), span), span, scope);
}

const ofTable = (name: FunctionName): Builtin => ({ arity: [1, 1], compile: elementary.bind(null, name) });

function angle({ operands, span }: Call, scope: Scope): Term {
  const [y, x] = operands.map((node) => scope.term(node));
  if (!y.varies && !x.varies) return data(() => Math.atan2(y.value(), x.value()));
  const [rise, run] = [operand(y, span, scope), operand(x, span, scope)];
  return built(() => atan2(rise(), run(), span), span, scope);
}

/** A function of one or two numbers that cannot take a variable. A second one that is left out is 0. */
const onData = (arity: Builtin['arity'], apply: (a: number, b: number) => number): Builtin => ({
  arity,
  compile: ({ name, operands, span }, scope) => {
    const [first, second] = operands.map((node) => scope.data(node, `The argument of ${name.text}`).value);
    return data(() => {
      const [a, b] = [first(), second ? second() : 0];
      return checked(apply(a, b), a, b, span, scope);
    });
  },
});

const random = (arity: number, draw: (source: Random, a: number, b: number) => number): Builtin => ({
  arity: [arity, arity],
  compile: ({ name, operands, span }, scope) => {
    const { stream } = scope.place;
    if (!stream) throw fault(`${name.text} can only give the value of a param. Declare one, and use it here.`, span);
    stream.isUsed = true;
    if (arity === 0) return data(() => draw(stream.source, 0, 1));
    const [first, second] = operands.map((node) => scope.data(node, `The argument of ${name.text}`).value);
    return data(() => finite(draw(stream.source, first(), second()), span, scope));
  },
});

const uniform = (source: Random, low: number, high: number): number => low + (high - low) * source.uniform();
const normal = (source: Random, mean: number, variance: number): number => mean + Math.sqrt(variance) * source.normal();

const toPlaces =
  (toInteger: (value: number) => number) =>
  (value: number, places: number): number =>
    places < 0 ? toInteger(value / 10 ** -places) * 10 ** -places : toInteger(value * 10 ** places) / 10 ** places;

const extremumCall = (kind: 'max' | 'min'): Builtin => ({
  arity: [1, Infinity],
  compile: ({ operands, span }, scope) => extremumOf(kind, compileOperands(operands, scope, kind), span, scope),
});

const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries<Builtin>({
    ...Object.fromEntries(
      (Object.keys(FUNCTIONS) as FunctionName[]).map((name): [string, Builtin] => [name, ofTable(name)]),
    ),
    ...SET_FUNCTIONS,
    atan2: { arity: [2, 2], compile: angle },
    norm: { arity: [1, Infinity], compile: ({ operands, span }, scope) => compileNorm(operands, span, scope) },
    max: extremumCall('max'),
    min: extremumCall('min'),
    round: onData(
      [1, 2],
      toPlaces((value) => Math.sign(value) * Math.round(Math.abs(value))),
    ),
    trunc: onData([1, 2], toPlaces(Math.trunc)),
    asinh: onData([1, 1], Math.asinh),
    acosh: onData([1, 1], Math.acosh),
    atanh: onData([1, 1], Math.atanh),
    Uniform: random(2, uniform),
    Uniform01: random(0, uniform),
    Normal: random(2, normal),
    Normal01: random(0, normal),
  }),
);

export const FUNCTION_NAMES: readonly string[] = [...BUILTINS.keys()];

const OTHER_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ln: 'log',
    lg: 'log10',
    tg: 'tan',
    arcsin: 'asin',
    arccos: 'acos',
    arctan: 'atan',
    fabs: 'abs',
    norm2: 'norm',
    hypot: 'norm',
    rand: 'Uniform01',
    random: 'Uniform01',
    randn: 'Normal01',
  }),
);

/** Functions that others can express. Several are one letter from a function that means something else. */
const FORMULAS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    pow: '($1)^($2)',
    power: '($1)^($2)',
    square: '($1)^2',
    cot: '(cos($1) / sin($1))',
    sec: '(1 / cos($1))',
    csc: '(1 / sin($1))',
    log2: '(log($1) / log(2))',
    log1p: 'log(1 + $1)',
    exp2: '2^($1)',
    sign: '(if $1 > 0 then 1 else if $1 < 0 then -1 else 0)',
    pos: 'max($1, 0)',
  }),
);

function unknownFunction({ name, operands, span }: Call, scope: Scope): InputError {
  const named = scope.names.get(name.text);
  const written = operands.map((node) => scope.compilation.source(node.span));
  if (named && named.arity > 0) {
    const meant = `${name.text}[${written.join(', ')}]`;
    return fault(`Subscripts go in square brackets: ${meant}.`, span, replacing(span, meant));
  }
  if (named ?? (scope.index(name.text) || /^(pi|π)$/.test(name.text))) {
    return fault(`${name.text} is not a function. A product needs a *.`, name.span, inserting(name.span.to, '*'));
  }
  const formula = FORMULAS.get(name.text);
  if (formula?.includes(`$${written.length}`)) {
    const meant = substituted(formula, ['', ...written]);
    return fault(`There is no function ${quoted(name.text)}. Write ${quoted(meant)}.`, span, replacing(span, meant));
  }
  if (name.text === 'sum' || name.text === 'prod') {
    return fault(`${name.text} needs its indices in braces, as in ${name.text} {i in 1..n} x[i].`, span);
  }
  if (/^(Beta|Cauchy|Exponential|Gamma|Irand224|Poisson|precision|time|sprintf|substr|num|length)$/.test(name.text)) {
    return unsupported(`the AMPL function ${name.text}`, name.span);
  }
  const meant = OTHER_NAMES.get(name.text.toLowerCase()) ?? nearest(name.text, FUNCTION_NAMES);
  const message = `There is no function ${quoted(name.text)}.`;
  return meant
    ? fault(`${message} Did you mean ${meant}?`, name.span, replacing(name.span, meant))
    : fault(`${message} To define one, write: param ${name.text} {t in [0, 1]} := …;`, name.span);
}

/** Catches `norm(x)` and `sum(x)` of a whole vector, and warns of `norm(…, 1)`, whose 1 is an entry. */
function checkVectorHabits({ name, operands, span }: Call, { compilation, names }: Scope): void {
  const [first, second] = operands;
  if (!/^(norm|sum|max|min)$/.test(name.text) || !first || operands.length > 2) return;
  const order = name.text === 'norm' && second?.kind === 'literal' ? second.value : null;
  if (first.kind === 'each' && (order === 1 || order === 2 || order === Infinity)) {
    compilation.warn(
      `norm is always Euclidean: this ${order} is one more entry. For other norms use sum or max of abs.`,
      second.span,
    );
  }
  const vector = isBareName(first) ? names.get(first.name.text) : undefined;
  if (vector?.arity !== 1 || vector.declaration.kind === 'set' || (second && order !== 2)) return;
  const [item] = vector.declaration.indexing!.items;
  const entries = `{i in ${compilation.source((item.kind === 'membership' ? item.right : item).span)}} ${vector.declaration.name.text}[i]`;
  const meant = name.text === 'norm' ? `norm(${entries})` : `(${name.text} ${entries})`;
  throw fault(`There are no whole vectors: write ${meant}.`, span, replacing(span, meant));
}

export function compileCall(node: Call, scope: Scope): Term {
  const { name, operands, span } = node;
  checkVectorHabits(node, scope);
  const builtin = BUILTINS.get(name.text);
  if (!builtin) throw scope.compilation.broken.has(name.text) ? new AlreadyReported() : unknownFunction(node, scope);
  const [least, most] = builtin.arity;
  if (operands.length >= least && operands.length <= most) return builtin.compile(node, scope);
  const takes =
    most === least
      ? counted(least, 'argument')
      : most < Infinity
        ? `${least} to ${most} arguments`
        : 'an argument or more';
  const hint = /\d,\d/.test(scope.compilation.source(span)) ? ' Write decimals with a point, not a comma.' : '';
  throw fault(`${name.text} takes ${takes}, but has ${operands.length} here.${hint}`, span);
}
