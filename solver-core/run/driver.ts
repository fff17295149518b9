// Drives a method: checks the request, keeps time, and puts what the method finds into the model's own sense.
import { closest } from 'fastest-levenshtein';
import type { Method, Outcome, Run, Settings, Step } from '../methods/method.ts';
import { checkedTolerance, DEFAULT_TOLERANCE, resolveOptions } from '../methods/options.ts';
import {
  type Iteration,
  resultWithoutRun,
  type RunHandle,
  type RunRequest,
  type RunResult,
} from '../methods/result.ts';
import { type DividedProblem, dividedProblem } from '../methods/sip/divided.ts';
import { METHODS } from '../methods/table.ts';
import { boundsAsTyped, judge, type Verdict } from '../methods/verdict.ts';
import { type Diagnostic, InputError } from '../model/diagnostic.ts';
import { evaluate } from '../model/evaluate.ts';
import type { Problem } from '../model/problem.ts';
import { counted } from '../model/wording.ts';
import { checkIndexSets } from '../search/singularities.ts';

function methodNamed(id: string): Method {
  const method = METHODS.find((each) => each.id === id);
  if (method) return method;
  const ids = METHODS.map((each) => each.id);
  throw new InputError(
    `There is no method "${id}". Did you mean ${closest(id, ids)}? The methods are ${ids.join(', ')}.`,
  );
}

function diagnosticOf(error: unknown): Diagnostic {
  if (error instanceof InputError) return error.diagnostic;
  const cause = error instanceof Error ? error.message : String(error);
  const isTooLarge = error instanceof RangeError;
  return { severity: 'error', message: `${isTooLarge ? 'The problem is too large' : 'The solver failed'}: ${cause}.` };
}

class Driver implements RunHandle {
  private method: string;
  private settings: Settings;
  private run: Run | undefined;
  private divided: DividedProblem | null = null;
  private last: Step | undefined;
  private result: RunResult | undefined;
  private iterations = 0;
  private spent = 0;
  /** When the step in progress began; null between steps. */
  private since: number | null = null;

  constructor(
    private problem: Problem,
    private readonly request: RunRequest,
  ) {
    this.method = request.method ?? 'auto';
    const outOfTime = (): boolean => this.seconds() >= (request.timeLimit ?? Infinity);
    this.settings = { tolerance: DEFAULT_TOLERANCE, options: {}, outOfTime };
  }

  next(): IteratorResult<Iteration, RunResult> {
    if (this.result) return { done: true, value: this.result };
    this.since = performance.now();
    try {
      const iteration = this.advance();
      if (iteration) return { done: false, value: iteration };
    } catch (error) {
      const cause = diagnosticOf(error);
      this.finish(resultWithoutRun('error', cause.message, [cause]));
    } finally {
      [this.spent, this.since] = [this.seconds(), null];
    }
    return this.next();
  }

  stop(): RunResult {
    return this.result ?? this.finish(judge(this.problem, this.bestSoFar(), this.settings));
  }

  private seconds(): number {
    return this.spent + (this.since === null ? 0 : (performance.now() - this.since) / 1000);
  }

  private begin(): Run {
    const { problem, request } = this;
    const method = methodNamed(this.method);
    const options = resolveOptions(method, request.options ?? {}, METHODS);
    this.settings = { ...this.settings, options, tolerance: checkedTolerance(request.tolerance) };
    checkIndexSets(problem);
    const refusal = method.refusal(problem, options);
    if (refusal) throw new InputError(refusal.message, { span: refusal.span });
    const divided = dividedProblem(problem);
    if (divided && !method.refusal(divided.problem, options)) [this.divided, this.problem] = [divided, divided.problem];
    return method.run(this.problem, this.settings);
  }

  /** The next iteration, or nothing once the result is set. */
  private advance(): Iteration | undefined {
    this.run ??= this.begin();
    const { problem } = this;
    const next = this.settings.outOfTime() ? undefined : this.run.next();
    if (!next || next.done) {
      const verdict = next && judge(problem, next.value, this.settings);
      this.method = next?.value.method ?? this.method;
      if (!verdict || (verdict.status === 'inaccurate' && this.settings.outOfTime())) this.stop();
      else this.finish(verdict);
      return undefined;
    }
    const step = (this.last = next.value);
    this.method = step.method ?? this.method;
    const { lowerBound, upperBound } = boundsAsTyped(problem, step.lowerBound, step.upperBound);
    return {
      number: ++this.iterations,
      seconds: this.seconds(),
      ...step,
      method: this.method,
      objective: problem.sense * (step.objective ?? evaluate(problem.objective, step.x)) + 0,
      lowerBound,
      upperBound,
    };
  }

  private bestSoFar(): Outcome {
    const { last, iterations } = this;
    const cause = this.settings.outOfTime() ? 'Stopped at the time limit' : 'Stopped';
    const when = `after ${counted(iterations, 'iteration')}`;
    const point = last?.incumbent
      ? ', with the best point that was proved feasible'
      : last
        ? ', with the last iterate'
        : '';
    return {
      status: 'stopped',
      message: `${cause} ${when}${point}.`,
      x: last?.incumbent?.x ?? last?.x ?? null,
      lowerBound: last?.lowerBound ?? null,
      upperBound: last?.upperBound ?? null,
      feasibility: last?.incumbent?.feasibility,
      active: [],
    };
  }

  private finish(verdict: Verdict): RunResult {
    const result = { method: this.method, iterations: this.iterations, seconds: this.seconds(), ...verdict };
    return (this.result = this.divided?.restore(result) ?? result);
  }
}

export const startRun = (problem: Problem, request: RunRequest = {}): RunHandle => new Driver(problem, request);
