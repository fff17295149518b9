// Checks the library's arguments, which may come from JavaScript that no compiler has seen.
import { InputError } from '../model/messages/diagnostic.ts';
import type { OptionValue } from '../protocol/method.ts';

/** Gives the value in its proper type, or throws an `InputError` that calls it `name`. */
type Check<T> = (value: unknown, name: string) => T;

/** Unlike `instanceof`, this also knows values from another frame or context. */
const classOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

function described(value: unknown): string {
  if (value === null || value === undefined || typeof value === 'number') return String(value);
  const kind = typeof value === 'object' ? classOf(value) : typeof value;
  return `${/^[AEIO]/.test(kind) ? 'an' : 'a'} ${kind}`;
}

function refuse(name: string, expected: string, value: unknown): never {
  const advice = classOf(value) === 'Promise' ? ' Await it first.' : '';
  throw new InputError(`${name} must be ${expected}, not ${described(value)}.${advice}`);
}

/** An array of wider numbers holds values, not the bytes of a file. */
export function asContent(value: unknown, name: string): string | Uint8Array {
  if (typeof value === 'string') return value;
  const kind = classOf(value);
  if (/^(Shared)?ArrayBuffer$/.test(kind)) return new Uint8Array(value as ArrayBuffer);
  if (ArrayBuffer.isView(value) && /^(DataView|Int8Array|Uint8(Clamped)?Array)$/.test(kind)) {
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  }
  return refuse(name, "a file's content (a string, a Uint8Array or an ArrayBuffer)", value);
}

export const asText: Check<string> = (value, name) =>
  typeof value === 'string' ? value : refuse(name, 'a string', value);

/** Numbers from a form or from the environment arrive as text. */
export function asNumber(value: unknown, name: string): number {
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  return typeof number === 'number' && !Number.isNaN(number) ? number : refuse(name, 'a number', value);
}

export const asOptionValue: Check<OptionValue> = (value, name) =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'
    ? value
    : refuse(name, 'a string, a number or a boolean', value);

export const asCallback: Check<(argument: unknown) => unknown> = (value, name) =>
  typeof value === 'function' ? (argument) => value(argument) : refuse(name, 'a function', value);

export const asObject: Check<Readonly<Record<string, unknown>>> = (value, name) =>
  classOf(value) === 'Object' ? (value as Record<string, unknown>) : refuse(name, 'a plain object', value);

/** `null` and `undefined` both mean that a value is absent. */
export const optional = <T>(check: Check<T>, value: unknown, name: string): T | undefined =>
  value === null || value === undefined ? undefined : check(value, name);

export function recordOf<T>(check: Check<T>): Check<Record<string, T>> {
  return (record, name) => {
    const present = Object.entries(asObject(record, name)).filter(([, value]) => value !== null && value !== undefined);
    return Object.fromEntries(present.map(([key, value]) => [key, check(value, `${name}.${key}`)]));
  };
}
