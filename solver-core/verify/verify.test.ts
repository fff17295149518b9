import { describe, expect, test } from 'vitest';
import { naturalUnits } from '../model/units/units.ts';
import { resolveOptions } from '../protocol/options.ts';
import { METHODS } from '../methods/table.ts';
import { noMultipliers } from '../model/multipliers.ts';
import { problemFrom } from '../testing/readings.ts';
import { runOf } from '../testing/runs.ts';
import { testedBound } from './duality/duality.ts';
import { verify } from './verify.ts';

const SETTINGS = { tolerance: 1e-8, outOfTime: () => false };
const ABOVE_SINE = 'var w; minimize f: w; c {t in [0, 3]}: w >= sin(t);';

/** What a method claims, before the verifier has its say. */
function claimOf(problem, id) {
  const method = METHODS.find((each) => each.id === id);
  const run = method.run(problem, { ...SETTINGS, options: resolveOptions(method, {}, METHODS) });
  for (;;) {
    const next = run.next();
    if (next.done) return next.value;
  }
}

describe('a claim made by hand', () => {
  const verdictOn = (text, x, indices = [], status = 'optimal') => {
    const problem = problemFrom(text);
    const point = Float64Array.from(x);
    const weighted = indices.map(([t, weight]) => ({ point: { constraint: 0, at: [t] }, multiplier: [weight] }));
    const dual = { x: point, finite: noMultipliers(problem), indices: weighted };
    return verify(problem, { status, x: point, dual }, SETTINGS);
  };
  const PEAK = [[Math.PI / 2, 1]];

  test('stands if it is true, with both bounds proved', () => {
    const verdict = verdictOn(ABOVE_SINE, [1 + 1e-9], PEAK);
    expect(verdict).toMatchObject({ status: 'optimal', boundProved: true, upperBound: 1 + 1e-9 });
    expect(verdict.lowerBound).toBeLessThanOrEqual(1);
  });

  test.each([
    ['a violated index', ABOVE_SINE, [0.999], PEAK, /violated by 1.0e-3 at t = 1.571/],
    ['an open gap', ABOVE_SINE, [1.5], PEAK, /0.5 from the bound/],
    ['an index outside the set', 'var w; minimize f: w; c {t in [0, 1]}: w >= t;', [2], [[2, 1]], /bound/],
    ['a violated row with tiny coefficients', 'var x; var y; c: 1e-12 * (x + y) >= 1e-12;', [0, 0], [], /violates c/],
    ['a violated row with a tiny side', 'var x; var y; c: x + y >= 1e-11;', [0, 0], [], /violates c/],
    ['a problem that is not convex', 'var x; minimize f: sin(x);', [0], [], /not shown to be convex/],
    ['an undefined objective', 'var x; minimize f: -log(x);', [-1], [], /undefined/],
    ['a slope that is tiny in its units', 'var x; minimize f: 1e-12 * (x - 5)^2;', [0], [], /bound/],
  ])('is overruled for %s', (_, text, x, indices, message) => {
    expect(verdictOn(text, x, indices)).toMatchObject({
      status: 'inaccurate',
      message: expect.stringMatching(message),
    });
  });

  test.each(['infeasible', 'unbounded'])('of %s is overruled without its evidence', (status) => {
    expect(verdictOn(ABOVE_SINE, [2], PEAK, status).status).toBe('inaccurate');
  });
});

describe.each([
  ['interior-point', 'var x; var y; minimize f: abs(x - 1) + y; c: norm(x, 1) <= y + K;', 'd: y <= M;'],
  ['interior-point', 'var x; var y; minimize f: exp(x) + y; c: exp(-x) <= y + K;', 'd: y <= x + M; e: x <= M - y;'],
  ['constraint-generation', 'var x; var y; minimize f: exp(x) + y; c: exp(-x) <= y + K;', 'd: y <= M;'],
  ['parametric', 'var x >= 0; var y >= 0; minimize f: norm(x, y); c: x + y = 3 - K;', 'd: x + 2*y = M;'],
  ['auto', 'var x; var y; minimize f: x + y/2; c {t in [0, 1]}: x + y*t + K >= exp(t);', 'd: x <= M;'],
])('the evidence of %s for %s', (method, model, conflicting) => {
  const [problem, looser] = [0, 1].map((K) => problemFrom(model.replace('K', K)));
  const claim = claimOf(problem, method);

  test('passes the proof, and the tests in floating point too', () => {
    const verdict = verify(problem, claim, SETTINGS);
    expect(verdict).toMatchObject({ status: 'optimal', boundProved: true });
    expect(testedBound(problem, claim.dual, 1e-6)).toBeCloseTo(verdict.objective, 6);
  });

  test('does not serve for another problem', () => {
    const optimum = runOf(looser).result.objective;
    const verdict = verify(looser, { ...claim }, SETTINGS);
    expect(verdict.status).toBe('inaccurate');
    expect(verdict.lowerBound ?? -Infinity).toBeLessThan(optimum + 1e-7);
  });

  test.each([-1, 0, 0.9, 3, NaN])('gives no false bound when its multipliers are multiplied by %d', (factor) => {
    const { finite, indices, tangents, conic, smooth } = claim.dual;
    const times = (values) => values.map((value) => factor * value);
    const dual = {
      ...claim.dual,
      finite: {
        bounds: times(finite.bounds),
        linear: times(finite.linear),
        constraints: finite.constraints.map(times),
      },
      indices: indices.map((index) => ({ ...index, multiplier: times(index.multiplier) })),
      tangents: tangents?.map((tangent) => ({ ...tangent, weight: factor * tangent.weight })),
      conic: conic && { ...conic, z: times(conic.z) },
      smooth: smooth && { ...smooth, rowMultipliers: times(smooth.rowMultipliers) },
    };
    const optimum = verify(problem, claim, SETTINGS).objective;
    expect(testedBound(problem, dual, 1e-6) ?? -Infinity).toBeLessThan(optimum + 1e-7);
    expect(verify(problem, { ...claim, dual }, SETTINGS).lowerBound ?? -Infinity).toBeLessThan(optimum + 1e-7);
  });

  test('is no certificate of infeasibility, and a true certificate serves only its own problem', () => {
    expect(verify(problem, { ...claim, status: 'infeasible' }, SETTINGS).status).toBe('inaccurate');
    const [empty, roomy] = [-9, 3].map((M) => problemFrom(model.replace('K', 1) + conflicting.replaceAll('M', M)));
    const conflict = claimOf(empty, method);
    expect(verify(empty, conflict, SETTINGS)).toMatchObject({ status: 'infeasible', boundProved: true });
    expect(verify(roomy, conflict, SETTINGS).status).toBe('inaccurate');
  });
});

describe('in awkward units', () => {
  test.each([
    [
      'spending in billions',
      'var s >= 0; maximize f: 8 * (1 - exp(-s / 4e9)) - s / 2e9;',
      'optimal',
      6 - 2 * Math.log(4),
    ],
    ['a utility with no budget', 'var s >= 0; maximize f: sqrt(1 + s / 1e11);', 'unbounded'],
    ['picoseconds', 'var a >= 2e-12; var b >= 2e-12; minimize f: a; c: a + b <= 3e-12;', 'infeasible'],
    [
      'picoseconds beside seconds',
      'var a; var y >= 1; minimize f: a + y; c: a >= 3e-12; d: 2*a <= 4e-12;',
      'infeasible',
    ],
    ['a tiny risk', 'var x; minimize f: x; c: exp(-x) <= 1e-9;', 'optimal', 9 * Math.LN10],
    [
      'a rate per million',
      'var x; var r; minimize f: x + 1e7 * r; c: r >= 3e-7 * exp(-x);',
      'optimal',
      1 + Math.log(3),
    ],
    [
      'a load at a right angle',
      'var a; var b; minimize f: a^2 + b^2; c: a + b = 50 * cos(pi/2); d: a = 2;',
      'optimal',
      8,
    ],
  ])('the verdict on %s is right', (_, text, status, optimum) => {
    const { result } = runOf(text);
    expect(result.status).toBe(status);
    if (status === 'optimal') expect(result.objective).toBeCloseTo(optimum, 7);
  });

  test('a bound that only keeps a variable off zero is not taken for its unit', () => {
    expect(naturalUnits(problemFrom('var x >= 1e-9; minimize f: x + 1/x;'))).toBeNull();
  });

  test('points, bounds and multipliers come back in the units as typed', () => {
    const { result, iterations } = runOf('var a >= 3e-12; var b >= 5e9; minimize f: 2e12 * a + b / 1e9;');
    expect([result.x[0] / 3e-12, iterations.at(-1).x[1] / 5e9]).toEqual([expect.closeTo(1, 7), expect.closeTo(1, 7)]);
    expect(result.active.map(({ constraint }) => constraint)).toEqual(['a >= 3e-12', 'b >= 5000000000']);
    expect(result.active[0].multiplier[0] / 2e12).toBeCloseTo(1, 6);
    const [row] = runOf('var a >= 0; var b >= 0; minimize f: 3*a + 4*b; c: 2*a + 2*b >= 7e10;').result.active;
    expect(row).toMatchObject({ constraint: 'c', multiplier: [expect.closeTo(1.5, 6)] });
  });

  test.each([
    ['one feasible point', 'var x >= 0; minimize f: x; c: (x - 2)^2 + 4*x <= 4;', 'optimal'],
    ['a spike that samples miss', 'var w; minimize f: w; c {t in [-1, 1]}: w >= exp(-(100*t)^2);', 'optimal'],
    ['a steep objective', 'var x; minimize f: x^6; c: x >= 40;', 'optimal'],
    [
      'a cut with no normal',
      'var y; minimize f: y^2; b: abs(y) <= 9; c {t in [0, 3]}: -abs(t - 0.7) * y <= t - 2;',
      'infeasible',
    ],
  ])('constraint generation is right about %s', (_, text, status) => {
    expect(runOf(text, { method: 'constraint-generation' }).result.status).toBe(status);
  });

  test('regularized exchange goes on searching once gamma is below the noise', () => {
    const text = 'var a; var b; minimize e: max {t in [0, 1]} abs(a + b*t - 8000 * t^3);';
    const { result } = runOf(text, { method: 'regularized-exchange' });
    expect(result.status).toBe('optimal');
    expect(result.objective / (8000 / Math.sqrt(27))).toBeCloseTo(1, 7);
  });
});

test('a tiny minimax error has its significant digits, and just the active points of the alternation theorem', () => {
  const { result } = runOf('var c {0..6}; minimize e: max {t in [0, 0.25]} abs(t^7 - sum {k in 0..6} c[k] * t^k);');
  expect(result.status).toBe('optimal');
  expect(result.objective / (0.125 ** 7 / 2 ** 6)).toBeCloseTo(1, 3);
  expect(result.active).toHaveLength(8);
});

test('a stopped run keeps a bound that the verifier has tested', () => {
  const problem = problemFrom('var x; var y; minimize f: 2*x + y; c {t in [0, 1]}: t*x + (1 - t)*y >= t - t^2;');
  const method = METHODS.find(({ id }) => id === 'auto');
  const step = method.run(problem, { ...SETTINGS, options: {} }).next().value;
  const verdict = verify(
    problem,
    { status: 'stopped', x: step.x, dual: step.dual() },
    { ...SETTINGS, outOfTime: () => true },
  );
  expect(verdict).toMatchObject({ status: 'stopped', boundProved: false, lowerBound: step.lowerBound });
  expect(verdict.lowerBound).toBeCloseTo(2 / 3, 1);
});
