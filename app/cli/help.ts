import { Help } from 'commander';
import type { OptionSpec } from '../../solver-core/protocol/method.ts';
import { METHODS } from '../../solver-core/methods/table.ts';

const WIDTH = 100;

const paragraph = (text: string, indent: number): string =>
  new Help().boxWrap(text, WIDTH - indent).replace(/^/gm, ' '.repeat(indent));

function values(option: OptionSpec): string {
  if (option.kind === 'choice') return option.choices.join('|');
  return option.kind === 'switch' ? 'true|false' : `${option.min}..${option.max}`;
}

export function methodsHelp(): string {
  const lines = METHODS.flatMap(({ id, summary, options }) => [
    `  ${id}`,
    paragraph(summary, 6),
    ...options.flatMap((option) => [
      `      ${option.name}=${values(option)} (default: ${option.default})`,
      paragraph(option.help, 10),
    ]),
  ]);
  return [
    '\nMethods (solve --method ID) and their options (--option NAME=VALUE):',
    ...lines,
    '\nExit codes: 0 optimal, local, infeasible or unbounded; 1 inaccurate or stopped; 2 bad input.',
  ].join('\n');
}
