import { expect, test } from 'vitest';
import { readModel } from '../../solver-core/language/read.ts';
import { withSliderValues } from './slider-values.ts';

test.each([
  ['definitions', 'param a >= -9, <= 9, := 1 + 2; param b := (3), >= 0, <= 1e3; var x;'],
  ['signs and brackets', 'param a >= -9, <= 9, := -(1); param b >= 0, <= 1e3, := (1 + 2) * (3); var x;'],
  ['defaults', 'param a >= -9, <= 9, default 1; param b >= 0, <= 1e3, := 3; var x; # a comment'],
  ['data', 'param a >= -9, <= 9; param b >= 0, <= 1e3, default 3; var x; data; param a := 1; param b := 2;'],
  ['data with an end', 'param a >= -9, <= 9; param b >= 0, <= 1e3; var x; data; param a := 1; param b := 2; end;'],
])('the values of moved sliders are written over %s', (_, text) => {
  const { sliders, diagnostics } = readModel(withSliderValues({ text, sliders: { a: -2.5, b: 100 } }));
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect(sliders.map(({ value }) => value)).toEqual([-2.5, 100]);
});

test('a model whose sliders have not moved keeps its text', () => {
  const text = 'param a >= 0, <= 9, := 1 + 2;  var x;';
  expect(withSliderValues({ text, sliders: {} })).toBe(text);
});
