import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { solve, type TraceRow } from '../index.ts';

const MODEL = 'param s := 2; var x >= s; minimize f: x;';
const bytes = new TextEncoder().encode(MODEL);
const padded = new TextEncoder().encode(`???${MODEL}???`);
const untyped = solve as (...values: unknown[]) => ReturnType<typeof solve>;
const solved = { status: 'optimal', objective: expect.closeTo(2, 6) };

it.each([
  ['an ArrayBuffer', bytes.buffer],
  ['a DataView of part of a buffer', new DataView(padded.buffer, 3, bytes.length)],
  ['an Int8Array', new Int8Array(bytes)],
  ['a buffer from another context', runInNewContext('Uint8Array.from(bytes).buffer', { bytes })],
])('reads %s', (_, source) => {
  expect(untyped(source)).toMatchObject(solved);
});

it('reads data from an ArrayBuffer', () => {
  const data = new TextEncoder().encode('data; param s := 2;').buffer;
  expect(solve(MODEL.replace(' := 2', ''), { data })).toMatchObject(solved);
});

it.each([null, undefined])('takes %s for an absent value', (absent) => {
  const names = ['method', 'options', 'set', 'data', 'tolerance', 'timeLimit', 'fileName', 'onIteration', 'onWarning'];
  expect(untyped(MODEL, absent)).toMatchObject(solved);
  expect(untyped(MODEL, Object.fromEntries(names.map((name) => [name, absent])))).toMatchObject(solved);
  expect(untyped(MODEL, { set: { s: absent }, options: { any: absent } })).toMatchObject(solved);
});

it('takes numbers as text, and the index that map passes', () => {
  expect(untyped(MODEL, { set: { s: '2' }, timeLimit: '600', tolerance: '1e-8' })).toMatchObject(solved);
  expect([MODEL, MODEL].map(untyped)).toMatchObject([solved, solved]);
});

it.each([
  [undefined, {}, /^The source must be .*, not undefined/],
  [Promise.resolve(MODEL), {}, /not a Promise\. Await/],
  [MODEL, 'exchange', /^The second argument must be a plain object, not a string/],
  [MODEL, { data: Float64Array.of(1, 2) }, /^data must be .*, not a Float64Array/],
  [MODEL, { data: { s: 1 } }, /^data must be .*, not an Object/],
  [MODEL, { set: new Map([['s', 1]]) }, /^set must be a plain object, not a Map/],
  [MODEL, { set: { s: [1] } }, /^set\.s must be a number, not an Array/],
  [MODEL, { options: { a: {} } }, /^options\.a must be/],
  [MODEL, { timeLimit: NaN }, /^timeLimit must be a number, not NaN/],
  [MODEL, { method: 3 }, /^method must be a string/],
  [MODEL, { onIteration: [] }, /^onIteration must be a function/],
])('names an argument of the wrong type (%#)', (source, settings, message) => {
  expect(untyped(source, settings)).toMatchObject({ status: 'error', message: expect.stringMatching(message) });
});

it('warns of an unknown option', () => {
  const warnings: string[] = [];
  untyped(MODEL, { timelimit: 1, onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringContaining('"timelimit"')]);
});

it('lets onIteration return anything, and stops only for false', () => {
  const rows: TraceRow[] = [];
  expect(solve(MODEL, { onIteration: (row) => rows.push(row) })).toMatchObject(solved);
  expect(rows.length).toBeGreaterThan(0);
  expect(solve(MODEL, { onIteration: () => 0 })).toMatchObject(solved);
  expect(solve(MODEL, { onIteration: () => false }).status).toBe('stopped');
});
