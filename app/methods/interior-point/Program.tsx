import type { ReactElement } from 'react';
import { counted } from '../../../solver-core/model/messages/wording.ts';
import type { ProgramPart } from '../../../solver-core/reformulate/listing.ts';
import type { PanelProps } from '../../panels/panel.ts';
import { useQuery } from '../../state/use-query.ts';
import { formatCount } from '../../ui/format.ts';
import { Scroll } from '../../ui/Scroll.tsx';
import { FormulationChoice, formulationOf } from './FormulationChoice.tsx';

/** A line may break between terms, but not between a coefficient and its variable. */
const unbroken = (line: string): string => line.replace(/(\d) (?=\p{L})/gu, '$1\u00a0');

function Part({ kind, owner, count, lines }: ProgramPart): ReactElement {
  return (
    <>
      <dt>
        {typeof kind === 'number'
          ? `${counted(count, 'cone')} of size ${formatCount(kind)}, from ${owner}`
          : counted(count, `linear ${kind}`, `linear ${kind.replace(/y$/, 'ies')}`)}
      </dt>
      {lines.map((line, k) => (
        <dd key={k}>{unbroken(line)}</dd>
      ))}
      {count > lines.length && <dd className="soft">and {formatCount(count - lines.length)} more</dd>}
    </>
  );
}

/** The cone program that the model became. A hyperbolic cone is shown as the inequality that it stands for. */
export default function Program({ run }: PanelProps): ReactElement {
  const program = useQuery('coneProgram', [formulationOf(run)]);
  return (
    <>
      <FormulationChoice />
      <Scroll label="The cone program">
        <dl className="cone-program" aria-busy={!program}>
          {program && (
            <>
              <dt>
                {run.facts.sense > 0 ? 'Minimize' : 'Minimize the negated objective'}, over{' '}
                {counted(program.variables - program.auxiliaries, 'variable')}
                {program.auxiliaries > 0 && ` and ${formatCount(program.auxiliaries)} auxiliary`}
              </dt>
              <dd>{unbroken(program.objective)}</dd>
              {program.parts.map((part, k) => (
                <Part key={k} {...part} />
              ))}
              {program.unlisted > 0 && <dt>{counted(program.unlisted, 'more cone')}</dt>}
            </>
          )}
        </dl>
      </Scroll>
    </>
  );
}
