import { useEffect, useState, type ReactElement } from 'react';
import type { TableChoices } from '../../solver-core/formats/table/read.ts';
import type { FileFault, TablePreview } from '../../workers/service/files.ts';
import { change } from '../state/actions.ts';
import { closeDialog } from '../state/dialog.ts';
import { notify, useWorkbench } from '../state/store.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { opener } from './open.ts';
import { type AddTable, FaultLine, TableMapping } from './TableMapping.tsx';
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

export default function TableDialog({ initial }: { initial: string }): ReactElement {
  const model = useWorkbench(({ setup }) => setup.text);
  const [text, setText] = useState(initial);
  const [choices, setChoices] = useState<TableChoices>({});
  const preview = usePreview(model, text, choices);

  const add: AddTable = async (mapping) => {
    const answer = await opener
      .call(async (service) => service.files.addTable(model, text, choices, mapping))
      .catch(asFault);
    if (answer.kind === 'error') return answer;
    change({ text: answer.text });
    closeDialog();
    if (answer.warnings?.length) notify({ text: answer.warnings.map(({ message }) => message).join(' ') });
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
      {preview?.kind === 'error' && <FaultLine diagnostic={preview.diagnostic} />}
      {preview?.kind === 'preview' && <TableMapping key={JSON.stringify(preview.offer)} preview={preview} add={add} />}
    </Dialog>
  );
}
