// The form is derived from what each method declares.
import { type ReactElement, useId, useState } from 'react';
import type { OptionSpec, OptionValue } from '../../solver-core/protocol/method.ts';
import { TOLERANCES } from '../../solver-core/protocol/options.ts';
import { type Contender, DEFAULT_TOLERANCE } from '../state/setup.ts';
import { useWorkbench } from '../state/store.ts';
import { formatNumber } from '../ui/format.ts';

const TOLERANCE: OptionSpec = {
  name: 'tolerance',
  label: 'Tolerance',
  help: 'How small the gap and the violation must be for an answer to count as optimal.',
  kind: 'number',
  ...TOLERANCES,
  default: DEFAULT_TOLERANCE,
};

interface FieldProps<Spec = OptionSpec> {
  readonly spec: Spec;
  readonly value: OptionValue;
  readonly onChange: (value: OptionValue) => void;
}

type Labelled = { id: string; 'aria-describedby': string };

/** What is typed takes effect once it is a number in range. */
function NumberInput({
  spec,
  value,
  onChange,
  ...labelled
}: FieldProps<OptionSpec & { min: number; max: number }> & Labelled): ReactElement {
  const [typed, setTyped] = useState<string | null>(null);
  const isValid = (text: string): boolean =>
    text.trim() !== '' &&
    +text >= spec.min &&
    +text <= spec.max &&
    (spec.kind !== 'integer' || Number.isInteger(+text));
  const invalid = typed !== null && !isValid(typed);
  const type = (text: string): void => {
    setTyped(text);
    if (isValid(text)) onChange(Number(text));
  };
  return (
    <>
      <input
        {...labelled}
        value={typed ?? String(value)}
        aria-invalid={invalid}
        onChange={({ target }) => type(target.value)}
        onBlur={() => setTyped(null)}
      />
      {invalid && (
        <p className="bad" role="alert">
          Give a {spec.kind === 'integer' ? 'whole number' : 'number'} from {formatNumber(spec.min)} to{' '}
          {formatNumber(spec.max)}.
        </p>
      )}
    </>
  );
}

function Field({ spec, value, onChange }: FieldProps): ReactElement {
  const id = useId();
  const labelled = { id, 'aria-describedby': `${id}-help` };
  return (
    <div className="option">
      <label htmlFor={id}>{spec.label}</label>
      {spec.kind === 'switch' ? (
        <input
          {...labelled}
          type="checkbox"
          checked={String(value) === 'true'}
          onChange={({ target }) => onChange(target.checked)}
        />
      ) : spec.kind === 'choice' ? (
        <select {...labelled} value={String(value)} onChange={({ target }) => onChange(target.value)}>
          {spec.choices.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      ) : (
        <NumberInput {...labelled} spec={spec} value={value} onChange={onChange} />
      )}
      <p id={`${id}-help`}>{spec.help}</p>
    </div>
  );
}

interface OptionsFormProps {
  readonly request: Contender;
  readonly onChange: (patch: Partial<Pick<Contender, 'options' | 'tolerance'>>) => void;
}

export function OptionsForm({ request: { method: id, options, tolerance }, onChange }: OptionsFormProps): ReactElement {
  const method = useWorkbench(({ model }) => model?.methods.find((candidate) => candidate.id === id));
  // Defaults are left out, which keeps links short and labels plain.
  const set = (spec: OptionSpec, value: OptionValue): void => {
    const entries = Object.entries({ ...options, [spec.name]: value });
    onChange({ options: Object.fromEntries(entries.filter(([name]) => name !== spec.name || value !== spec.default)) });
  };
  const changed = Object.keys(options).length > 0 || tolerance !== DEFAULT_TOLERANCE;
  return (
    <div className="options-form">
      {method && (
        <p>
          {method.summary} {method.source && <span className="soft">{method.source}</span>}
        </p>
      )}
      {method?.options.map((spec) => (
        <Field
          key={spec.name}
          spec={spec}
          value={options[spec.name] ?? spec.default}
          onChange={(value) => set(spec, value)}
        />
      ))}
      <Field spec={TOLERANCE} value={tolerance} onChange={(value) => onChange({ tolerance: Number(value) })} />
      <button
        className="outlined"
        disabled={!changed}
        onClick={() => onChange({ options: {}, tolerance: DEFAULT_TOLERANCE })}
      >
        Restore the defaults
      </button>
    </div>
  );
}
