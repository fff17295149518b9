import { describe, expect, test } from 'vitest';
import { dot } from '../../../linalg/vector.ts';
import { Random } from '../../../model/random.ts';
import { dualNewton, primalNewton, primalResidual, slacks, THETA } from './newton.ts';
import { CentralPath } from './path.ts';
import { ALPHA, recover } from './recovery.ts';

const SEEDS = Array.from({ length: 200 }, (_, k) => k + 1);

/** A centre of a random polytope around the origin, and up to m cuts that it violates but the origin does not. */
function situation(seed) {
  const random = new Random(seed, 'cuts');
  const m = 2 + (seed % 5);
  const unit = () => {
    const vector = Float64Array.from({ length: m }, () => random.normal());
    return vector.map((entry) => entry / Math.hypot(...vector));
  };
  const box = Array.from({ length: 2 * m }, (_, side) => new Float64Array(m).with(side >> 1, side % 2 ? -1 : 1));
  const a = [...box, ...Array.from({ length: seed % 7 }, unit)];
  const old = { b: unit(), a, c: Float64Array.from(a, () => 1 + random.uniform()) };
  const { centre } = dualNewton(old, new Float64Array(m), 10 ** (-1.5 * random.uniform()));
  const bite = 10 ** (-3 * random.uniform());
  const cuts = Array.from({ length: Math.ceil(m * random.uniform()) }, unit)
    .map((normal) => normal.map((entry) => entry * Math.sign(dot(normal, centre.y))))
    .map((normal) => ({ a: normal, c: (1 - bite) * dot(normal, centre.y) }));
  const grown = {
    b: old.b,
    a: [...a, ...cuts.map((cut) => cut.a)],
    c: Float64Array.of(...old.c, ...cuts.map(({ c }) => c)),
  };
  const recovery = recover(old, centre, cuts);
  return { centre, cuts, grown, recovery, isModerate: recovery.depths.every((depth) => depth < ALPHA) };
}

/** The paper's (4), from the data alone. */
function expectCentred(relaxation, { x, y }, mu) {
  expect(Math.hypot(...primalResidual(relaxation, x))).toBeLessThan(1e-11);
  const offsets = slacks(relaxation, y).map((slack, i) => (x[i] * slack) / mu - 1);
  expect(Math.hypot(...offsets)).toBeLessThanOrEqual(THETA);
  expect(Math.min(...x)).toBeGreaterThan(0);
}

describe('after deep cuts', () => {
  const situations = SEEDS.map(situation);
  const moderate = situations.filter(({ isModerate }) => isModerate);
  const veryDeep = situations.filter(({ isModerate }) => !isModerate);

  test('both kinds of depth occur, with one cut and with several', () => {
    for (const kind of [moderate, veryDeep]) {
      expect(kind.filter(({ cuts }) => cuts.length === 1).length).toBeGreaterThan(5);
      expect(kind.filter(({ cuts }) => cuts.length > 1).length).toBeGreaterThan(5);
    }
  });

  test('Lemma 5: x⁺ is strictly feasible, however deep they are', () => {
    for (const { grown, recovery } of situations) {
      expect(Math.min(...recovery.x)).toBeGreaterThan(0);
      expect(Math.hypot(...primalResidual(grown, recovery.x))).toBeLessThan(1e-11);
    }
  });

  test('Lemma 5: y⁺ is strictly feasible when they are moderately deep, with the slacks of (7)', () => {
    for (const { centre, cuts, grown, recovery } of moderate) {
      const p = cuts.length;
      const s = slacks(grown, recovery.y);
      expect(Math.min(...s)).toBeGreaterThan(0);
      recovery.depths.forEach((d, i) => {
        const t = recovery.x.at(i - p) / ALPHA / centre.mu;
        expect(s.at(i - p) * p * t).toBeCloseTo(ALPHA - d, 3);
      });
    }
  });

  test('the dual Newton procedure reaches the next centre from y⁺', () => {
    for (const { centre, grown, recovery } of moderate) {
      const mu = 0.3 * centre.mu;
      expectCentred(grown, dualNewton(grown, recovery.y, mu).centre, mu);
    }
  });

  test('the primal Newton procedure reaches it from x⁺', () => {
    for (const { centre, grown, recovery } of veryDeep) {
      const mu = 0.9 * centre.mu;
      expectCentred(grown, primalNewton(grown, recovery.x, centre.y, mu, -Infinity).centre, mu);
    }
  });
});

test('huge weights on opposing cuts bound only an objective that they really balance', () => {
  const tangent = { source: { kind: 'row' } };
  const cuts = [1, -1].map((sign) => ({ a: Float64Array.of(sign, sign), c: 1, error: 0, loosening: 0, tangent }));
  const boundOf = (b, x) =>
    CentralPath.prototype.bound.call({ cuts, space: { b }, centre: { x, y: new Float64Array(2) } }, true);
  expect(boundOf(Float64Array.of(1, 1), Float64Array.of(2, 1)).value).toBe(3);
  expect(boundOf(Float64Array.of(1, 0), Float64Array.of(1e15, 1e15))).toBeNull();
});
