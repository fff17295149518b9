// Small problems with known verdicts, and ways to write each that must not change its verdict.
import type { Random } from '../model/random.ts';

export interface KnownProblem {
  readonly name: string;
  /** The optimum, or the status where there is none. */
  readonly answer: number | 'infeasible' | 'unbounded';
  /** Single letters other than t, each with its lower and upper bound. */
  readonly variables: Readonly<Record<string, readonly [number, number]>>;
  /** It is minimized. */
  readonly objective: string;
  /** Those that mention t hold for all t in [0, 1]. */
  readonly constraints: readonly string[];
}

const FREE = [-Infinity, Infinity] as const;
const POSITIVE = [0, Infinity] as const;
const PLANE = { x: FREE, y: FREE };
const QUADRANT = { x: POSITIVE, y: POSITIVE };

const known = (
  name: string,
  answer: KnownProblem['answer'],
  variables: KnownProblem['variables'],
  objective: string,
  ...constraints: string[]
): KnownProblem => ({ name, answer, variables, objective, constraints });

const CHORD = Math.E - 1;

export const FINITE_PROBLEMS: readonly KnownProblem[] = [
  known('a linear program', -36, QUADRANT, '-3*x - 5*y', 'x <= 4', '2*y <= 12', '3*x + 2*y <= 18'),
  known('a diet', 7, { ...QUADRANT, z: POSITIVE }, '2*x + 3*y + 4*z', 'x + y + z = 3', 'y + 2*z >= 1'),
  known('a disc', 3 - 5 * 2, PLANE, '3*x + 4*y', 'norm(x - 1, y) <= 2'),
  known('a disc of squares', -Math.SQRT2, PLANE, 'x + y', 'x^2 + y^2 <= 1'),
  known('a projection', 2, PLANE, '(x - 1)^2 + (y - 2)^2', 'x + y <= 1'),
  known('an optimum of zero', 0, PLANE, '(x - 1)^2 + abs(y - x)', 'x + y <= 5'),
  known('a hyperbola', 4, QUADRANT, 'x + 4*y', 'x*y >= 1'),
  known('an exponential', 1 + Math.log(5), { x: POSITIVE, y: FREE }, 'x + y', 'y >= 5*exp(-x)'),
  known('a utility', -Math.log(2), QUADRANT, '-log(x) - log(y)', '2*x + y <= 4'),
  known('a short budget', 'infeasible', { x: [4, Infinity], y: [3, Infinity] }, 'x + 2*y', 'x + y <= 5'),
  known('two totals', 'infeasible', PLANE, 'x', 'x + y = 1', 'x + y = 3'),
  known('a disc and a line', 'infeasible', PLANE, 'x', 'norm(x, y) <= 1', 'x + y >= 2'),
  known('a curve and a line', 'infeasible', PLANE, 'y', 'exp(x) <= y', 'y <= x'),
  known('a strip', 'unbounded', QUADRANT, '-x - y', 'x - y <= 1', 'y - x <= 2'),
  known('a cone', 'unbounded', PLANE, 'x - 2*y', 'norm(x, 1) <= y'),
];

export const SEMI_INFINITE_PROBLEMS: readonly KnownProblem[] = [
  known('a tangent', 2 / 3, PLANE, '2*x + y', 't*x + (1 - t)*y >= t - t^2'),
  known(
    'a best line',
    (1 - CHORD + CHORD * Math.log(CHORD)) / 2,
    { ...PLANE, r: FREE },
    'r',
    'abs(x + y*t - exp(t)) <= r',
  ),
  known('a quarter disc', -5, PLANE, '-3*x - 4*y', 'x*cos(2*t) + y*sin(2*t) <= 1'),
  known('a nearest point', 16, PLANE, '(x - 3)^2 + (y - 4)^2', 'x*cos(2*t) + y*sin(2*t) <= 1'),
  known('a smallest circle', Math.sin(1), { ...PLANE, r: FREE }, 'r', 'norm(x - cos(2*t), y - sin(2*t)) <= r'),
  known('a smooth objective', Math.E + 1, { x: FREE, y: POSITIVE }, 'exp(x) + exp(y)', 'x >= sin(3*t)'),
  known('a band too narrow', 'infeasible', PLANE, 'x', 'abs(t^2 - x - y*t) <= 0.1'),
  known('a wedge', 'unbounded', PLANE, '-x', 'y >= t*x + t^2'),
];

/** Hasuike's form: one norm, equalities and a box. */
export const SINGLE_CONE_PROBLEMS: readonly KnownProblem[] = [
  known('a portfolio', Math.SQRT1_2 - 1, { x: [0, 1], y: [0, 1] }, 'norm(x, y) - x - y', 'x + y = 1'),
  known('a corner', 5 - 6, { x: [0, 3], y: [4, 9] }, 'norm(x, y) - 2*x'),
  known('a total out of reach', 'infeasible', { x: [0, 1], y: [0, 1] }, 'norm(x, y) + x', 'x + y = 3'),
];

export const DISGUISES = ['variables', 'one unit', 'rows', 'objective', 'shift', 'redundancy'] as const;
export type Disguise = (typeof DISGUISES)[number];

/** The model's text, and the factor that its objective was multiplied by. */
export function disguised(problem: KnownProblem, disguise: Disguise, random: Random): { text: string; factor: number } {
  const powerOfTen = (): number => Number(`1e${Math.round(24 * random.uniform() - 12)}`);
  const when = (kind: Disguise): number => (disguise === kind ? powerOfTen() : 1);
  const common = when('one unit');
  const replacements = new Map<string, string>();
  const declarations = Object.entries(problem.variables).map(([name, [lower, upper]]) => {
    const unit = common * when('variables');
    const shift = disguise === 'shift' ? Math.round((random.uniform() - 0.5) * 10 ** (4 * random.uniform() + 1)) : 0;
    replacements.set(name, `((${name} - (${shift})) / ${unit})`);
    const side = (relation: string, end: number): string =>
      Number.isFinite(end) ? `${relation} ${end * unit + shift}` : '';
    return `var ${name} ${side('>=', lower)} ${side('<=', upper)};`;
  });
  const substituted = (text: string): string => text.replace(/\b[a-z]\b/g, (name) => replacements.get(name) ?? name);

  const constraints = [...problem.constraints];
  if (disguise === 'redundancy') {
    const far = Math.max(100, powerOfTen(), 1 / powerOfTen());
    constraints.push(...problem.constraints.slice(0, 1));
    // Every ray of an unbounded problem here has y rising.
    constraints.push(`y >= -${far}`, ...(problem.answer === 'unbounded' ? [] : [`x <= ${far}`]));
  }
  const rows = constraints.map((constraint, i) => {
    const [left, relation, right] = substituted(constraint).split(/(<=|>=|=)/);
    const factor = when('rows');
    const indexing = /\bt\b/.test(constraint) ? '{t in [0, 1]}' : '';
    return `subject to c${i} ${indexing}: ${factor} * (${left}) ${relation} ${factor} * (${right});`;
  });
  const factor = when('objective');
  const objective = `minimize f: ${factor} * (${substituted(problem.objective)});`;
  return { text: [...declarations, objective, ...rows].join('\n'), factor };
}
