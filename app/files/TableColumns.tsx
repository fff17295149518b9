import { useId, type ReactElement } from 'react';
import type { Mapping } from '../../solver-core/formats/table/mapping.ts';
import type { TablePreview } from '../../workers/service/files.ts';
import { formatCount } from '../ui/format.ts';

type Column = TablePreview['columns'][number];

interface TableColumnsProps {
  readonly preview: TablePreview;
  readonly mapping: Mapping;
  readonly onChange: (mapping: Mapping) => void;
}

/** Whether a column's values go into the model. */
export const isTaken = (column: Column, k: number, { columns, keys, matrix }: Mapping): boolean =>
  columns[k] !== '' || (matrix !== undefined && !keys.includes(k) && !column.isText && !column.isRowCount);

/** The start of a table as it was read, with fields over each column for its parameter or its use as a subscript. */
export function TableColumns({ preview, mapping, onChange }: TableColumnsProps): ReactElement {
  const { rows, columns, parameters } = preview;
  const list = useId();
  const titles = columns.map(({ heading }, k) => heading || `Column ${k + 1}`);
  const assign = (k: number, name: string, isKey: boolean): void =>
    onChange({
      ...mapping,
      columns: mapping.columns.with(k, name),
      keys: [...columns.keys()].filter((other) => (other === k ? isKey : mapping.keys.includes(other))),
    });
  const roleOf = (k: number): string =>
    mapping.keys.includes(k) ? '–' : isTaken(columns[k], k, mapping) ? `in ${mapping.matrix}` : 'unused';
  return (
    <>
      <div className="table-preview" role="group" aria-label="The table as read" tabIndex={0}>
        <table className="data">
          <thead>
            <tr>
              {titles.map((title, k) => (
                <th key={k}>
                  {title}
                  <input
                    className="compact"
                    aria-label={`Parameter for ${title}`}
                    placeholder={roleOf(k)}
                    list={list}
                    value={mapping.columns[k]}
                    onChange={({ target }) => assign(k, target.value, false)}
                  />
                  <label>
                    <input
                      type="checkbox"
                      aria-label={`${title} is a subscript`}
                      checked={mapping.keys.includes(k)}
                      onChange={({ target }) => assign(k, '', target.checked)}
                    />
                    subscript
                  </label>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {columns[0].cells.map((_, i) => (
              <tr key={i}>
                {columns.map((column, k) => {
                  const isValue = isTaken(column, k, mapping);
                  return (
                    <td key={k} className={isValue ? undefined : 'soft'}>
                      {isValue && Number.isFinite(column.values[i]) && !column.fault
                        ? column.values[i]
                        : column.cells[i]}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <datalist id={list}>
        {parameters.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <p className="hint">
        {rows === 1 ? 'One row' : `${formatCount(rows)} rows`}. A name that the model lacks is declared for you.
      </p>
    </>
  );
}
