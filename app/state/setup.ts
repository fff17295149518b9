// Everything that a link, a gallery entry, a lesson or a saved problem sets. Links and stored data promise these fields.
import * as v from 'valibot';
import type { RunRequest } from '../../solver-core/run/result.ts';
import type { ModelSource } from '../../workers/source.ts';
import { importFor } from './imports.ts';

/** Links leave out what has its default, so this stays as it is even if the solver's default changes. */
export const DEFAULT_TOLERANCE = 1e-8;
export const MAX_CONTENDERS = 6;

const finite = v.pipe(v.number(), v.finite());
const name = v.pipe(v.string(), v.maxLength(200));
/** The editor has one kind of line end, and the places in diagnostics must agree with it. */
const text = v.pipe(
  v.string(),
  v.transform((typed) => typed.replace(/\r\n?/g, '\n')),
);
const sliders = v.optional(v.record(name, finite), {});
const request = {
  method: v.optional(name, 'auto'),
  options: v.optional(v.record(name, v.union([v.string(), finite, v.boolean()])), {}),
  tolerance: v.optional(finite, DEFAULT_TOLERANCE),
};

const contenderSchema = v.object({
  ...request,
  /** A pinned run keeps its own model; the others follow the editor. */
  pinned: v.optional(v.object({ text, sliders })),
});

export const setupSchema = v.object({
  text,
  sliders,
  ...request,
  /** The id of the panel on the stage, then those wanted beside it. */
  panels: v.optional(v.pipe(v.array(name), v.maxLength(50)), []),
  /** What was typed or chosen inside panels, such as the `point` to check. */
  inputs: v.optional(v.record(name, v.string()), {}),
  /** The number of the iteration under the cursor; null follows the newest. */
  iteration: v.optional(v.nullable(v.pipe(finite, v.integer(), v.minValue(1))), null),
  /** `present` enlarges the first of `panels`. */
  mode: v.optional(v.picklist(['work', 'present', 'compare']), 'work'),
  comparison: v.optional(v.pipe(v.array(contenderSchema), v.maxLength(MAX_CONTENDERS)), []),
});

export type Setup = v.InferOutput<typeof setupSchema>;
/** All but `text` may be left out. */
export type PartialSetup = v.InferInput<typeof setupSchema>;
export type Contender = Setup['comparison'][number];

export const completeSetup = (partial: PartialSetup): Setup => v.parse(setupSchema, partial);
export const sourceOf = ({ text, sliders }: ModelSource): ModelSource => ({
  text,
  sliders,
  file: importFor(text)?.file,
});
export const requestOf = ({ method, options, tolerance }: Required<Omit<Contender, 'pinned'>>): RunRequest => ({
  method,
  options,
  tolerance,
});
