import { useEffect, useState, type FormEvent, type ReactElement } from 'react';
import type { TableTarget } from '../../solver-core/formats/table/insert.ts';
import type { TableChoices } from '../../solver-core/formats/table/read.ts';
import type { FileFault, TablePreview } from '../../workers/service/files.ts';
import { change } from '../state/actions.ts';
import { closeDialog } from '../state/dialog.ts';
import { useWorkbench } from '../state/store.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { opener, withLine } from './open.ts';
import { TableColumns } from './TableColumns.tsx';
import './files.css';

const asFault = ({ message }: Error): FileFault => ({ kind: 'error', diagnostic: { severity: 'error', message } });

function usePreview(model: string, text: string, choices: TableChoices): TablePreview | FileFault | null {
  const [preview, setPreview] = useState<TablePreview | FileFault | null>(null);
  const isEmpty = text.trim() === '';
  useEffect(() => {
    if (isEmpty) return;
    let isCurrent = true;
    void opener
      .call(async (service) => service.files.previewTable(model, text, choices))
      .catch(asFault)
      .then((answer) => isCurrent && setPreview(answer));
    return () => void (isCurrent = false);
  }, [model, text, choices, isEmpty]);
  return isEmpty ? null : preview;
}

/** What the user asks of a table that was read: a parameter for each column, or one matrix. */
function Target({ preview, add }: { preview: TablePreview; add: AddTable }): ReactElement {
  const fitsMatrix = preview.vectors.length === 0 && preview.matrices.length === 1;
  const [columns, setColumns] = useState(preview.suggested);
  const [matrix, setMatrix] = useState(fitsMatrix ? preview.matrices[0] : null);
  const [fault, setFault] = useState<FileFault | null>(null);
  function submit(event: FormEvent): void {
    event.preventDefault();
    const target = matrix === null ? { columns: columns.map((name) => name.trim()) } : { matrix: matrix.trim() };
    void add(target).then(setFault);
  }
  return (
    <form onSubmit={submit} onChange={() => setFault(null)}>
      <TableColumns preview={preview} names={matrix === null ? columns : null} onChange={setColumns} />
      <div className="field-row table-choices">
        <label>
          <input
            type="checkbox"
            checked={matrix !== null}
            onChange={({ target }) => setMatrix(target.checked ? (preview.matrices[0] ?? 'A') : null)}
          />
          The whole table is one matrix
        </label>
        {matrix !== null && (
          <input aria-label="Name of the matrix" value={matrix} onChange={({ target }) => setMatrix(target.value)} />
        )}
        <button className="primary">Add to the model</button>
      </div>
      {fault && <FaultLine fault={fault} />}
    </form>
  );
}

type AddTable = (target: TableTarget) => Promise<FileFault | null>;

const FaultLine = ({ fault }: { fault: FileFault }): ReactElement => (
  <p className="hint bad" role="alert">
    {withLine(fault.diagnostic)}
  </p>
);

export default function TableDialog({ initial }: { initial: string }): ReactElement {
  const model = useWorkbench(({ setup }) => setup.text);
  const [text, setText] = useState(initial);
  const [choices, setChoices] = useState<TableChoices>({});
  const preview = usePreview(model, text, choices);

  const add: AddTable = async (target) => {
    const answer = await opener
      .call(async (service) => service.files.addTable(model, text, choices, target))
      .catch(asFault);
    if (answer.kind === 'error') return answer;
    change({ text: answer.text });
    closeDialog();
    return null;
  };

  return (
    <Dialog title="A table as data">
      <textarea
        className="table-text"
        aria-label="The table"
        placeholder="Paste cells from a spreadsheet, or the lines of a CSV file."
        rows={5}
        wrap="off"
        spellCheck={false}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <div className="field-row table-choices">
        <select
          aria-label="Decimal mark"
          value={choices.decimal ?? ''}
          onChange={({ target }) =>
            setChoices({ ...choices, decimal: (target.value || undefined) as TableChoices['decimal'] })
          }
        >
          <option value="">Detect the decimal mark</option>
          <option value=".">Decimal point: 1.5</option>
          <option value=",">Decimal comma: 1,5</option>
        </select>
        <label>
          <input
            type="checkbox"
            checked={choices.hasHeader ?? false}
            onChange={({ target }) => setChoices({ ...choices, hasHeader: target.checked || undefined })}
          />
          The headings are numbers
        </label>
      </div>
      {preview?.kind === 'error' && <FaultLine fault={preview} />}
      {preview?.kind === 'preview' && <Target key={preview.suggested.join()} preview={preview} add={add} />}
    </Dialog>
  );
}
