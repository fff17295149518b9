import { type ReactElement, useState } from 'react';
import { FORMULATIONS } from '../../../solver-core/reformulate/formulation.ts';
import type { ProgramSize } from '../../../solver-core/reformulate/size.ts';
import { VERDICTS } from '../../controls/verdict.ts';
import type { PanelProps } from '../../panels/panel.ts';
import type { ShownRun } from '../../state/store.ts';
import { useQuery } from '../../state/use-query.ts';
import { formatCount, formatSeconds } from '../../ui/format.ts';
import { Scroll } from '../../ui/Scroll.tsx';
import { FormulationButton } from './FormulationChoice.tsx';
import { type FormulationTrial, useTrials } from './use-trials.ts';

/** A model that took longer than this is solved three more times only when the user asks. */
const QUICK_SECONDS = 1.5;

const SIZES: Record<string, (size: ProgramSize) => string> = {
  rows: ({ rows }) => formatCount(rows),
  variables: ({ variables }) => formatCount(variables),
  nonzeros: ({ nonzeros }) => formatCount(nonzeros),
  cones: ({ cones }) => formatCount(cones),
  'largest cone': ({ largestCone }) => (largestCone > 0 ? formatCount(largestCone) : '–'),
};

const OUTCOMES: Record<string, (trial: FormulationTrial) => string> = {
  iterations: ({ iterations }) => formatCount(iterations),
  time: ({ result }) =>
    !result ? '…' : result.status === 'optimal' ? formatSeconds(result.seconds) : VERDICTS[result.status].text,
};

/** All that the trials depend on, which leaves out the run's own formulation. */
const keyOf = ({ source, request }: ShownRun): string =>
  JSON.stringify([source.text, source.sliders, request.tolerance, request.options?.['linear-solver']]);

function Rows<T>({
  rows,
  columns,
}: {
  rows: Record<string, (column: T) => string>;
  columns: readonly T[];
}): ReactElement[] {
  return Object.entries(rows).map(([label, cell]) => (
    <tr key={label}>
      <th scope="row">{label}</th>
      {FORMULATIONS.map((name, k) => (
        <td key={name}>{k < columns.length && cell(columns[k])}</td>
      ))}
    </tr>
  ));
}

/** The three formulations side by side, as in Tables 1 to 3 of Kobayashi, Kim and Kojima. */
export default function Formulations({ run }: PanelProps): ReactElement {
  const sizes = useQuery('formulationSizes', []);
  const [tried, setTried] = useState<string | null>(null);
  const key = keyOf(run);
  const isQuick =
    run.facts.small && run.result?.status !== 'stopped' && (run.result?.seconds ?? Infinity) < QUICK_SECONDS;
  if (isQuick && tried !== key) setTried(key);
  const isTried = tried === key;
  const trials = useTrials(isTried ? key : null, run);
  const isBusy = !sizes || (isTried && !trials[FORMULATIONS.length - 1]?.result);
  return (
    <Scroll label="The three formulations">
      <table className="data formulations" aria-busy={isBusy}>
        <thead>
          <tr>
            <td />
            {FORMULATIONS.map((name) => (
              <th key={name}>
                <FormulationButton name={name} />
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <Rows rows={SIZES} columns={sizes ?? []} />
        </tbody>
        <tbody>
          {isTried ? (
            <Rows rows={OUTCOMES} columns={trials} />
          ) : (
            <tr>
              <th scope="row">iterations, time</th>
              <td colSpan={FORMULATIONS.length}>
                <button className="link" onClick={() => setTried(key)}>
                  Solve all three
                </button>
              </td>
            </tr>
          )}
        </tbody>
      </table>
    </Scroll>
  );
}
