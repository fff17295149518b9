import type { ReactElement } from 'react';
import { rootOf } from '../../../solver-core/methods/parametric/closed-form.ts';
import type { ParametricDetail, PathPiece } from '../../../solver-core/methods/parametric/steps.ts';
import type { PanelProps } from '../../panels/panel.ts';
import { formatNumber } from '../../ui/format.ts';
import { Scroll } from '../../ui/Scroll.tsx';
import { Tex } from '../../ui/Tex.tsx';
import './equation.css';

/** A longer vector is cut short. */
const MAX_ENTRIES = 4;
/** An entry below this fraction of the largest is shown as zero. */
const ROUNDING = 1e-13;

const tex = (value: number, digits = 6): string =>
  formatNumber(value, digits).replaceAll('−', '-').replace(/e(.+)/, '\\cdot 10^{$1}');

function vector(entries: Float64Array): string {
  const least = ROUNDING * Math.max(...entries.map(Math.abs));
  const shown = Array.from(entries.slice(0, MAX_ENTRIES), (entry) => tex(Math.abs(entry) > least ? entry : 0, 4));
  return `(${[...shown, ...(entries.length > MAX_ENTRIES ? ['\\dots'] : [])].join(',\\, ')})`;
}

function remarkOn(piece: PathPiece, isFinal: boolean): string {
  const { from, to } = piece;
  const root = rootOf(piece);
  const range = `This active set holds for S from ${formatNumber(from, 4)} to ${formatNumber(to, 4)}`;
  if (isFinal) return root > 0 ? `${range}.` : `${range}. The optimum is the apex of the cone.`;
  if (Number.isNaN(root)) return `${range}. Its equation has no single root.`;
  return `${range}, so this root is ${root >= from && root <= to ? 'the one' : 'not S*'}.`;
}

/** The closed form on the piece that holds this step's S. In the last step, it is the one that gave the answer. */
export default function Equation({ iterations, cursor }: PanelProps<ParametricDetail>): ReactElement {
  const { line, detail } = iterations[cursor];
  const { piece } = detail;
  const { alpha, beta, alphaSquared, betaSquared } = piece;
  const isFinal = line === 'closed-form';
  const root = rootOf(piece);
  const formula = `\\sqrt{\\dfrac{${tex(alphaSquared)}}{1 - ${tex(betaSquared)}}}`;
  const rows = [
    `\\alpha &= ${vector(alpha)}`,
    `\\beta &= ${vector(beta)}`,
    `S^2 &= \\|\\alpha - S\\beta\\|^2 = ${tex(alphaSquared)} + ${tex(betaSquared)}\\,S^2`,
    ...(Number.isNaN(root) ? [] : [`${isFinal ? 'S^*' : 'S'} &= ${formula} = ${tex(root, 10)}`]),
  ];
  return (
    <Scroll label="The equation for S">
      <div className="closed-form">
        <Tex display>{`\\begin{aligned}${rows.join('\\\\[0.1em]')}\\end{aligned}`}</Tex>
      </div>
      <p className="hint">{remarkOn(piece, isFinal)}</p>
    </Scroll>
  );
}
