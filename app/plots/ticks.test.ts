import fc from 'fast-check';
import { expect, test } from 'vitest';
import { spansAngles, ticksOf } from './ticks.ts';

const texts = (...args) => ticksOf(...args).map(({ text }) => text);

test('angles get ticks in π', () => {
  expect(texts([0, 2 * Math.PI], 5, 'angle')).toEqual(['0', 'π/2', 'π', '3π/2', '2π']);
  expect(texts([-Math.PI / 2, Math.PI / 2], 4, 'angle')).toEqual(['−π/2', '−π/4', '0', 'π/4', 'π/2']);
  expect(texts([0, 0.3 * Math.PI], 4, 'angle')).toEqual(['0', '0.1π', '0.2π', '0.3π']);
});

test('an interval is one of angles only if both its ends are multiples of π', () => {
  expect(
    [
      [0, Math.PI],
      [0.44 * Math.PI, Math.PI],
    ].map(spansAngles),
  ).toEqual([true, true]);
  expect(
    [
      [0, 1],
      [1, Math.PI],
      [0, 22 / 7],
      [0, 0],
    ].map(spansAngles),
  ).toEqual([false, false, false, false]);
});

test('every tick lies in the range, and reads as its own value', () => {
  const number = fc.double({ min: -1, max: 1, noNaN: true });
  fc.assert(
    fc.property(number, fc.integer({ min: -9, max: 0 }), fc.integer({ min: -12, max: 12 }), (start, zoom, power) => {
      const [from, span] = [start * 10 ** power, 10 ** (power + zoom)];
      const ticks = ticksOf([from, from + span], 6, 'linear');
      expect(ticks.length).toBeGreaterThan(1);
      for (const { value, text } of ticks) {
        expect(Math.abs(value - from - span / 2)).toBeLessThan(0.501 * span);
        expect(Math.abs(Number(text.replaceAll('−', '-')) - value)).toBeLessThan(1e-3 * span);
      }
    }),
    { seed: 1 },
  );
});
