import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { PACE_MS } from '../pace.ts';
import { WorkMeter } from './work-meter.ts';

const slowedBy = (factor) => () => new Promise((resolve) => setTimeout(resolve, factor * PACE_MS));

function started(pace, isBusy = () => true) {
  const began = Date.now();
  const outcome = { seconds: null };
  const meter = new WorkMeter(5000, isBusy, { pace, close() {} }, () => (outcome.seconds = (Date.now() - began) / 1e3));
  meter.resume();
  return { meter, outcome };
}

describe('five seconds of work', () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());

  it.each([
    ['a fast device', slowedBy(0.2), 5],
    ['an idle laptop', slowedBy(1), 5],
    ['a device six times as slow', slowedBy(6), 1 + 4 * 6],
    ['a pacer that never answers', () => new Promise(() => {}), 60],
    ['a pacer that fails', () => Promise.reject(new Error('gone')), 60],
  ])('are measured with %s', async (_, pace, seconds) => {
    const { outcome } = started(pace);
    await vi.advanceTimersByTimeAsync(100_000);
    expect(outcome.seconds).toBeCloseTo(seconds, 0);
  });

  it('leave out the time in which the workers load or wait', async () => {
    const from = Date.now() + 80_000;
    const { outcome } = started(slowedBy(1), () => Date.now() > from);
    await vi.advanceTimersByTimeAsync(100_000);
    expect(outcome.seconds).toBeCloseTo(85, 0);
  });

  it('add up across a pause', async () => {
    const { meter, outcome } = started(slowedBy(1));
    await vi.advanceTimersByTimeAsync(3000);
    meter.pause();
    await vi.advanceTimersByTimeAsync(100_000);
    meter.resume();
    await vi.advanceTimersByTimeAsync(10_000);
    expect(outcome.seconds).toBeCloseTo(105, 0);
  });
});
