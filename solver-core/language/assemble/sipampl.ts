// The convention of the SIPAMPL collection: AMPL has no interval indices, so variables whose names start with t play them.
import { constant, index } from '../../model/build.ts';
import { type Diagnostic, InputError } from '../../model/messages/diagnostic.ts';
import { type Expr, usesIndex, usesVariables } from '../../model/expression.ts';
import type { Axis, Problem } from '../../model/problem.ts';
import { Variable } from '../entities/variable.ts';
import { LIMITS } from '../limits.ts';
import { fault, inserting, unsupported } from '../messages.ts';
import type { Statement } from '../syntax/tree.ts';
import type { CompiledModel } from './model.ts';
import { buildProblem } from './problem.ts';

const indexVariables = ({ entities }: CompiledModel): Variable[] =>
  entities.filter((entity) => entity instanceof Variable).filter(({ name }) => name.startsWith('t'));

/** The range of each entry, from its bounds and from the rows that hold it alone. */
function axesOf({ first, domain }: Variable, { variables, linear }: Problem): Axis[] {
  const axes = Array.from({ length: domain.size }, (_, k) => ({
    name: variables.name(first + k),
    lower: variables.lower[first + k],
    upper: variables.upper[first + k],
  }));
  const { rows, start, column, value } = linear.matrix;
  for (let row = 0; row < rows; row++) {
    const axis = start[row + 1] === start[row] + 1 && axes[column[start[row]] - first];
    if (!axis) continue;
    const ends = [linear.lower[row], linear.upper[row]].map((side) => side / value[start[row]]);
    axis.lower = Math.max(axis.lower, Math.min(...ends));
    axis.upper = Math.min(axis.upper, Math.max(...ends));
  }
  return axes;
}

const isInterval = ({ lower, upper }: Axis): boolean => Number.isFinite(upper - lower) && lower <= upper;

const isBoundOnIndex = (body: Expr): boolean =>
  body.kind === 'index' || (body.kind === 'sum' && body.terms.length === 1 && body.terms[0].kind === 'index');

/** Builds the problem again, with indices for the t variables. `finite` is the same model as AMPL reads it. */
export function asSemiInfinite(model: CompiledModel, finite: Problem): Problem {
  const { compilation } = model;
  const standIns = indexVariables(model);
  if (standIns.length === 0 || finite.semiInfinite.length > 0) return finite;
  const axes: Axis[] = [];
  for (const variable of standIns) {
    const { span } = variable.declaration;
    if (axes.length + variable.domain.size > LIMITS.axes)
      throw unsupported(`more than ${LIMITS.axes} interval indices at once`, span);
    const own = axesOf(variable, finite);
    const open = own.find((axis) => !isInterval(axis));
    if (open) throw fault(`${open.name} is an index in this SIPAMPL model, so its bounds must make an interval.`, span);
    variable.standsFor = own.map(({ lower, upper }, k) => (lower === upper ? constant(lower) : index(axes.length + k)));
    axes.push(...own);
    compilation.warn(
      `As in SIPAMPL, ${variable.name} is an index: the constraints hold for all its values.`,
      span,
      'note',
    );
  }
  for (const entity of model.entities) entity.forget();
  compilation.restart(axes);
  const problem = buildProblem(model);
  if (usesIndex(problem.objective))
    throw new InputError('The objective of a SIPAMPL model cannot depend on a t variable.');
  const shaped = problem.semiInfinite.find(({ body }) => !usesVariables(body) && !isBoundOnIndex(body));
  if (shaped) throw unsupported('an index set that is not a box', shaped.span!);
  return { ...problem, semiInfinite: problem.semiInfinite.filter(({ body }) => usesVariables(body)) };
}

/** A warning for a model that follows the convention but does not say so, or declares its index by mistake. */
export function likenessToSipampl(
  model: CompiledModel,
  statements: readonly Statement[],
  finite: Problem,
): Diagnostic[] {
  const t = indexVariables(model).find(({ name }) => name === 't');
  const isAlike =
    t &&
    t.domain.size <= LIMITS.axes &&
    finite.semiInfinite.length === 0 &&
    !statements.some((each) => each.kind === 'objective' && /\bt\b/.test(model.compilation.source(each.body.span))) &&
    axesOf(t, finite).every(isInterval);
  if (!isAlike) return [];
  const { span } = t.declaration;
  if (!statements.some((each) => each.kind === 'constraint' && each.name?.text.startsWith('t'))) {
    const advice = 'For every t, remove this and write {t in [a, b]} after the name of the constraint.';
    const message = `t is a variable here, so the solver chooses one value for it. ${advice}`;
    return t.arity === 0 && finite.constraints.length > 0 ? [{ severity: 'warning', message, span }] : [];
  }
  const message =
    't is an ordinary variable here. If it is an index, as in SIPAMPL, say so with “option solver nsips;”.';
  return [{ severity: 'warning', message, span, repair: inserting(span.from, 'option solver nsips;\n') }];
}
