// Checks what a run asks for against what its method declares.
import { closest } from 'fastest-levenshtein';
import { InputError } from '../model/messages/diagnostic.ts';
import { listed } from '../model/messages/wording.ts';
import type { MethodInfo, Options, OptionSpec, OptionValue } from './method.ts';

export const DEFAULT_TOLERANCE = 1e-8;
export const TOLERANCES = { min: 1e-14, max: 0.1 };

const SWITCH_WORDS: Readonly<Record<string, boolean>> = {
  true: true,
  yes: true,
  on: true,
  false: false,
  no: false,
  off: false,
};

function convert(spec: OptionSpec, given: OptionValue): OptionValue {
  const text = String(given).trim().toLowerCase();
  const refuse = (expected: string): never => {
    throw new InputError(`The option ${spec.name} must be ${expected}, not "${given}".`);
  };
  if (spec.kind === 'choice') return spec.choices.includes(text) ? text : refuse(`one of ${spec.choices.join(', ')}`);
  if (spec.kind === 'switch') return Object.hasOwn(SWITCH_WORDS, text) ? SWITCH_WORDS[text] : refuse('true or false');
  const value = text === '' ? NaN : Number(text);
  const fits = value >= spec.min && value <= spec.max && (spec.kind === 'number' || Number.isInteger(value));
  return fits ? value : refuse(`a ${spec.kind === 'integer' ? 'whole ' : ''}number from ${spec.min} to ${spec.max}`);
}

function unknownOption(name: string, method: MethodInfo, all: readonly MethodInfo[]): InputError {
  const names = method.options.map((spec) => spec.name);
  const owners = all.filter(({ options }) => options.some((spec) => spec.name === name)).map(({ id }) => id);
  const hint =
    owners.length > 0
      ? `It belongs to ${listed(owners)}.`
      : names.length > 0
        ? `Did you mean ${closest(name, names)}? Its options are ${listed(names)}.`
        : 'It has none.';
  return new InputError(`The method ${method.id} has no option "${name}". ${hint}`);
}

/** Every option of the method, in its own type. `all` serves to say where a stray option belongs. */
export function resolveOptions(method: MethodInfo, given: Options, all: readonly MethodInfo[]): Options {
  const stray = Object.keys(given).find((name) => !method.options.some((spec) => spec.name === name));
  if (stray !== undefined) throw unknownOption(stray, method, all);
  return Object.fromEntries(
    method.options.map((spec) => [
      spec.name,
      Object.hasOwn(given, spec.name) ? convert(spec, given[spec.name]) : spec.default,
    ]),
  );
}

export function checkedTolerance(tolerance = DEFAULT_TOLERANCE): number {
  if (tolerance >= TOLERANCES.min && tolerance <= TOLERANCES.max) return tolerance;
  throw new InputError(`The tolerance must be a number from ${TOLERANCES.min} to ${TOLERANCES.max}, not ${tolerance}.`);
}
