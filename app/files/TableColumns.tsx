import { useId, type ReactElement } from 'react';
import type { TablePreview } from '../../workers/service/files.ts';
import { formatCount } from '../ui/format.ts';

interface TableColumnsProps {
  readonly preview: TablePreview;
  /** The parameter that each column fills; null when the table is one matrix. */
  readonly names: readonly string[] | null;
  readonly onChange: (names: readonly string[]) => void;
}

/** The start of a table as it was read, with a field over each column for its parameter. */
export function TableColumns({ preview, names, onChange }: TableColumnsProps): ReactElement {
  const { rows, start, vectors } = preview;
  const { columns, labels } = start;
  const parameters = useId();
  const titles = columns.map(({ heading }, k) => heading || `Column ${k + 1}`);
  return (
    <>
      <div className="table-preview" role="group" aria-label="The table as read" tabIndex={0}>
        <table className="data">
          <thead>
            <tr>
              <th>Row</th>
              {titles.map((title, k) => (
                <th key={k}>
                  {title}
                  {names && (
                    <input
                      className="compact"
                      aria-label={`Parameter for ${title}`}
                      placeholder="leave out"
                      list={parameters}
                      value={names[k]}
                      onChange={({ target }) => onChange(names.with(k, target.value))}
                    />
                  )}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {columns[0].values.map((_, i) => (
              <tr key={i}>
                <td className="soft">{labels?.[i] ?? i + 1}</td>
                {columns.map(({ values }, k) => (
                  <td key={k}>{values[i]}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <datalist id={parameters}>
        {vectors.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <p className="hint">
        {rows === 1 ? 'One row' : `${formatCount(rows)} rows`}. A name that the model lacks is declared for you.
      </p>
    </>
  );
}
