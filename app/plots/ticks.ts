// Where an axis has its ticks, and what they say.
import { formatNumber } from '../ui/format.ts';

export interface Tick {
  readonly value: number;
  readonly text: string;
}

type Range = readonly [number, number];

/** An end of an interval is taken for a multiple of pi if it is one with a denominator up to this. */
const MAX_DENOMINATOR = 100;
const SAME_ANGLE = 1e-11;
const PI_DIVISIONS = [100, 50, 20, 10, 8, 6, 4, 3, 2, 1];

function multiples([from, to]: Range, step: number): number[] {
  const first = Math.ceil(from / step - 1e-9);
  const count = Math.min(50, Math.floor(to / step + 1e-9) - first + 1);
  return Array.from({ length: Math.max(0, count) }, (_, k) => first + k + 0);
}

/** The least of 1, 2 or 5 times a power of ten that is at least this. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

function linearTicks(range: Range, most: number, isWhole: boolean): Tick[] {
  const step = Math.max(roundStep((range[1] - range[0]) / most), isWhole ? 1 : 0);
  const size = Math.max(...range.map(Math.abs));
  const digits = Math.min(15, Math.max(4, Math.ceil(Math.log10(size / step)) + 1));
  return multiples(range, step).map((k) => ({ value: k * step, text: formatNumber(k * step, digits) }));
}

function logTicks([from, to]: Range, most: number): Tick[] {
  const decades: Range = [Math.log10(from), Math.log10(to)];
  if (decades[1] - decades[0] < 2) return linearTicks([from, to], most / 2, false);
  const step = Math.ceil((decades[1] - decades[0]) / most);
  return multiples(decades, step).map((k) => ({ value: 10 ** (k * step), text: formatNumber(10 ** (k * step), 1) }));
}

const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));

function piText(numerator: number, denominator: number): string {
  const common = divisor(Math.abs(numerator), denominator);
  const [above, below] = [Math.abs(numerator) / common, denominator / common];
  if (above === 0) return '0';
  const sign = numerator < 0 ? '−' : '';
  if (denominator % 10 === 0 && below > 2) return `${sign}${above / below}π`;
  return `${sign}${above === 1 ? '' : above}π${below === 1 ? '' : `/${below}`}`;
}

function piTicks(range: Range, most: number): Tick[] {
  const least = (range[1] - range[0]) / Math.PI / most;
  const denominator = PI_DIVISIONS.find((parts) => 1 / parts >= least) ?? 1;
  const step = least > 1 ? roundStep(least) : 1;
  const unit = (step * Math.PI) / denominator;
  return multiples(range, unit).map((k) => ({ value: k * unit, text: piText(k * step, denominator) }));
}

/** Whether values between these ends are angles, as those from 0 to 2*pi or from 0.4*pi to pi are. */
export function spansAngles(ends: Range): boolean {
  const isAngle = (end: number): boolean =>
    Array.from({ length: MAX_DENOMINATOR }, (_, k) => ((k + 1) * end) / Math.PI).some(
      (turns) => Math.abs(turns - Math.round(turns)) <= SAME_ANGLE * Math.abs(turns) && Math.abs(turns) < 1000,
    );
  return ends[0] < ends[1] && ends.every(isAngle);
}

/** At most about `most` ticks within the range, which may be reversed. */
export function ticksOf(ends: Range, most: number, kind: 'linear' | 'whole' | 'log' | 'angle'): Tick[] {
  const range: Range = [Math.min(...ends), Math.max(...ends)];
  if (!(range[1] - range[0] > 0 && range[1] - range[0] < Infinity)) return [];
  if (kind === 'log') return logTicks(range, most);
  const inPi = kind === 'angle' ? piTicks(range, most) : [];
  return inPi.length > 1 ? inPi : linearTicks(range, most, kind === 'whole');
}
