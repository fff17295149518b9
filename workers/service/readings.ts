import { dequal } from 'dequal';
import { readModel, type Reading } from '../../solver-core/language/read.ts';
import { InputError } from '../../solver-core/model/messages/diagnostic.ts';
import type { Problem } from '../../solver-core/model/problem.ts';
import { readImport } from './files.ts';
import { coneSize } from './queries/cones.ts';
import type { ModelSource } from '../source.ts';

/** The model being typed, and the one whose run is on the screen. */
const CACHE_SIZE = 2;
/** Above this size, a second copy of a model is a burden on the tab's memory. */
const LARGE_SIZE = 20_000;
let recent: { source: ModelSource; reading: Reading }[] = [];

/** The variables, linear coefficients, constraints and rows of cones, counted together. */
export function sizeOf({ variables, linear, objective, constraints, semiInfinite }: Problem): number {
  const bodies = [objective, ...[...constraints, ...semiInfinite].map(({ body }) => body)];
  return bodies.reduce((sum, body) => sum + coneSize(body), variables.count + linear.matrix.value.length);
}

export const isLarge = (problem: Problem): boolean => sizeOf(problem) > LARGE_SIZE;

/** A large model is forgotten before the next is read. */
function read(source: ModelSource): Reading {
  recent = recent.filter(({ reading: { problem } }) => !problem || !isLarge(problem));
  return source.file ? readImport(source.file) : readModel(source.text, { overrides: source.sliders });
}

export function readingOf(source: ModelSource): Reading {
  const entry = recent.find((known) => dequal(known.source, source)) ?? { source, reading: read(source) };
  recent = [entry, ...recent.filter((other) => other !== entry)].slice(0, CACHE_SIZE);
  return entry.reading;
}

export function problemOf(source: ModelSource): Problem {
  const { problem, diagnostics } = readingOf(source);
  if (!problem) throw new InputError(diagnostics[0].message);
  return problem;
}
