import type { ReactElement } from 'react';
import { usePanelInput } from '../../state/actions.ts';
import { Choice } from '../../ui/Choice.tsx';

/** A choice that links carry, by its place or its name: the chosen option's place, and the control that chooses it. */
export function useChoice(key: string, label: string, options: readonly string[], usual = 0): [number, ReactElement] {
  const [input, setInput] = usePanelInput(key);
  const named = options.indexOf(input ?? '');
  const place = named >= 0 ? named : Number(input) in options ? Number(input) : usual;
  return [place, <Choice label={label} options={options} value={place} onChoose={(next) => setInput(String(next))} />];
}
