import { useState, type FormEvent, type ReactElement } from 'react';
import type { Mapping } from '../../solver-core/formats/table/mapping.ts';
import type { Diagnostic } from '../../solver-core/model/messages/diagnostic.ts';
import { listed } from '../../solver-core/model/messages/wording.ts';
import type { FileFault, TablePreview } from '../../workers/service/files.ts';
import { withLine } from './open.ts';
import { isTaken, TableColumns } from './TableColumns.tsx';

export type AddTable = (mapping: Mapping) => Promise<FileFault | null>;

const MAX_WARNINGS = 3;

export const FaultLine = ({ diagnostic }: { diagnostic: Diagnostic }): ReactElement => (
  <p className="hint bad" role="alert">
    {withLine(diagnostic)}
  </p>
);

const trimmed = ({ columns, keys, matrix }: Mapping): Mapping => ({
  columns: columns.map((name) => name.trim()),
  keys,
  matrix: matrix?.trim(),
});

/** Why the user should look at the names before adding the table. */
function noticeOf({ offer, columns, used }: TablePreview, mapping: Mapping, isIdle: boolean): string | null {
  if (isIdle) {
    const advice = used.length > 0 ? ` It uses ${listed(used)}: type one of these above a column.` : '';
    return `This table fills nothing that the model uses.${advice}`;
  }
  const guesses = offer.guessed
    .filter((k) => mapping.columns[k] === offer.mapping.columns[k])
    .map((k) => `${columns[k].heading ? `“${columns[k].heading}”` : `column ${k + 1}`} fills ${mapping.columns[k]}`);
  if (guesses.length === 0) return null;
  const cause = offer.isMatched ? 'Not every heading names' : 'No heading names';
  return `${cause} a parameter of the model. Check this guess: ${listed(guesses)}.`;
}

/** What the user asks of a table that was read: a parameter for each column, or one matrix. */
export function TableMapping({ preview, add }: { preview: TablePreview; add: AddTable }): ReactElement {
  const { columns, offer, needed, matrices, warnings } = preview;
  const [mapping, setMapping] = useState(offer.mapping);
  const [fault, setFault] = useState<FileFault | null>(null);
  const chosen = trimmed(mapping);
  const isIdle = ![...chosen.columns, chosen.matrix ?? ''].some((name) => needed.includes(name));
  const notice = noticeOf(preview, chosen, isIdle);
  const cellFault = columns.find((column, k) => column.fault && !column.isText && isTaken(column, k, chosen))?.fault;
  const shownFault = fault?.diagnostic ?? cellFault;

  function submit(event: FormEvent): void {
    event.preventDefault();
    void add(chosen).then(setFault);
  }
  function setIsMatrix(isMatrix: boolean): void {
    const { keys } = mapping;
    if (isMatrix) setMapping({ columns: columns.map(() => ''), keys: keys.slice(0, 1), matrix: matrices[0] ?? 'A' });
    else setMapping({ columns: offer.mapping.columns.map((name, k) => (keys.includes(k) ? '' : name)), keys });
  }
  return (
    <form onSubmit={submit} onChange={() => setFault(null)}>
      <div role="status">{notice && <p className="table-notice">{notice}</p>}</div>
      <TableColumns preview={preview} mapping={mapping} onChange={setMapping} />
      {warnings.slice(0, MAX_WARNINGS).map((warning, k) => (
        <p className="hint" key={k}>
          {withLine(warning)}
        </p>
      ))}
      {warnings.length > MAX_WARNINGS && (
        <p className="hint">
          See also the lines{' '}
          {warnings
            .slice(MAX_WARNINGS)
            .map(({ line }) => line)
            .join(', ')}
          .
        </p>
      )}
      {shownFault && <FaultLine diagnostic={shownFault} />}
      <div className="field-row table-choices">
        <label>
          <input
            type="checkbox"
            checked={mapping.matrix !== undefined}
            onChange={({ target }) => setIsMatrix(target.checked)}
          />
          The whole table is one matrix
        </label>
        {mapping.matrix !== undefined && (
          <input
            aria-label="Name of the matrix"
            value={mapping.matrix}
            onChange={({ target }) => setMapping({ ...mapping, matrix: target.value })}
          />
        )}
        <button className="primary">Add to the model</button>
      </div>
    </form>
  );
}
