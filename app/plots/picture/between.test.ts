import { expect, test } from 'vitest';
import { between } from './between.ts';

const axis = { label: '', range: [0, 1] };
const figureOf = (...series) => ({ title: '', x: axis, y: axis, series });
const marks = (name, points) => ({
  name,
  draw: 'markers',
  x: points.map(([t]) => t),
  y: points.map(([, value]) => value),
  subjects: points.map(([t]) => ({ index: { constraint: 0, at: [t] } })),
});

test('an index moves from where it was, whatever its role, and a new one grows in place', () => {
  const from = figureOf(marks('kept', [[0, 1]]), marks('added', [[0.5, 2]]));
  const to = figureOf(marks('kept', [[0.5, 0]]), marks('added', [[0.25, 3]]), marks('dropped', [[0, -1]]));
  const [kept, added, dropped] = between(from, to)(0.5).series;
  expect([kept.y, added.y, dropped.y]).toEqual([[1], [3], [0]]);
  expect(between(from, to)(0).series.map(({ sizes }) => sizes)).toEqual([[1], [0], [1]]);
});

test('a graph moves straight up or down, though its samples change', () => {
  const from = figureOf({ name: 'c', x: [0, 0.5, 1], y: [0, 1, 2] });
  const to = figureOf({ name: 'c', x: [0, 0.25, 0.75, 1], y: [0, 0, 0, 0] });
  expect(between(from, to)(0.5).series[0]).toMatchObject({ x: [0, 0.25, 0.75, 1], y: [0, 0.25, 0.75, 1] });
});
