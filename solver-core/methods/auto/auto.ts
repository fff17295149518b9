import type { Problem } from '../../model/problem.ts';
import { verify } from '../../verify/verify.ts';
import { constraintGenerationMethod } from '../constraint-generation/method.ts';
import { suitsConstraintGeneration } from '../constraint-generation/suitability.ts';
import { interiorPointMethod } from '../interior-point/method.ts';
import type { Method, Outcome, Run, Step, Settings } from '../../protocol/method.ts';
import { resolveOptions } from '../../protocol/options.ts';
import { restrictedExchange } from './restriction.ts';
import { withShortNorms } from '../../reformulate/short-norms.ts';

/** Runs another method with its defaults, and says so on every step. */
function* handOver(method: Method, problem: Problem, settings: Settings): Run {
  const run = method.run(problem, { ...settings, options: { ...resolveOptions(method, {}, []), ...settings.options } });
  for (let next = run.next(); ; next = run.next()) {
    if (next.done) return { method: method.id, ...next.value };
    yield { method: method.id, ...next.value };
  }
}

/** A faster way for a problem with few variables and many rows; null for any other. */
function* shortcut(problem: Problem, settings: Settings): Generator<Step, Outcome | null> {
  if (suitsConstraintGeneration(problem)) return yield* handOver(constraintGenerationMethod, problem, settings);
  const short = withShortNorms(problem);
  if (!short) return null;
  const outcome = yield* handOver(interiorPointMethod, short.problem, settings);
  const active = outcome.active.map((each) => ({
    ...each,
    multiplier: short.restore(each.constraint, each.multiplier),
  }));
  if (!outcome.dual) return { ...outcome, active };
  const { finite } = outcome.dual;
  const constraints = finite.constraints.map((multiplier, i) => short.restore(problem.constraints[i].name, multiplier));
  return { ...outcome, active, dual: { ...outcome.dual, finite: { ...finite, constraints } } };
}

function* run(problem: Problem, settings: Settings): Run {
  if (problem.semiInfinite.length > 0) return yield* restrictedExchange(problem, settings);
  const hasOwnOptions = interiorPointMethod.options.some((spec) => settings.options[spec.name] !== spec.default);
  const outcome = hasOwnOptions ? null : yield* shortcut(problem, settings);
  if (outcome && verify(problem, outcome, settings).status !== 'inaccurate') return outcome;
  return yield* handOver(interiorPointMethod, problem, settings);
}

export const auto: Method = {
  id: 'auto',
  title: 'Automatic',
  summary: 'The fastest route to a verdict and a proof.',
  source: null,
  options: interiorPointMethod.options,
  pseudocode: [
    { id: 'start', text: 'Start from a coarse grid of indices.' },
    { id: 'solve', text: 'Solve at these indices, keeping a small margin. The dual gives a lower bound.' },
    { id: 'prove', text: 'If the point is feasible, prove it with intervals: an upper bound.' },
    { id: 'stop', text: 'Stop when the two bounds meet.' },
    { id: 'add', text: 'Add every violated peak and indices around it, drop idle ones, and repeat.' },
  ],
  refusal: (problem, options) =>
    problem.semiInfinite.length > 0 ? null : interiorPointMethod.refusal(problem, options),
  run,
};
