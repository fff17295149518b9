// What becomes of the files that the user picks or drops. A fault leaves the workbench as it was.
import type { Diagnostic } from '../../solver-core/model/messages/diagnostic.ts';
import { Connection } from '../../workers/client/connection.ts';
import type { FileFault, LargeImport, TextImport } from '../../workers/service/files.ts';
import { clearAddress } from '../sharing/navigation.ts';
import { change, openSetup } from '../state/actions.ts';
import { closeDialog, openDialog } from '../state/dialog.ts';
import { importFor, registerImport } from '../state/imports.ts';
import { notify, useWorkbench } from '../state/store.ts';

type Opened = (TextImport | LargeImport) & { readonly file: File };

/** A worker of its own, because typing may cut off whatever the model's reader is doing. */
export const opener = new Connection();

export const withLine = ({ line, message }: Diagnostic): string => (line ? `Line ${line}: ${message}` : message);
const about = ({ name }: File, { line, message }: Diagnostic): string =>
  `${name}${line ? `, line ${line}` : ''}: ${message}`;

function unlessFault<T extends { kind: string }>(file: File, answer: T | FileFault): T {
  if ('diagnostic' in answer) throw new Error(about(file, answer.diagnostic));
  return answer;
}

async function read(file: File): Promise<Opened> {
  return { ...unlessFault(file, await opener.call(async (service) => service.files.open(file))), file };
}

async function withDataFiles(model: string, files: readonly Opened[]): Promise<string> {
  for (const data of files) {
    if (data.kind !== 'data') continue;
    model = unlessFault(data.file, await opener.call(async (service) => service.files.addData(model, data.text))).text;
  }
  return model;
}

async function openTogether(files: readonly Opened[]): Promise<void> {
  const problems = files.filter(({ kind }) => kind === 'model' || kind === 'large');
  const tables = files.filter(({ kind }) => kind === 'table');
  const [problem] = problems;
  if (problems.length > 1 || tables.length > 1) {
    throw new Error('Open one problem at a time. Data files and one table may come with it.');
  }
  const model = problem?.kind === 'large' ? null : (problem?.text ?? useWorkbench.getState().setup.text);
  if (files.length > problems.length && (model === null || importFor(model))) {
    throw new Error('A large imported problem has no parameters, so it takes no data.');
  }
  const text =
    problem?.kind === 'large' ? await registerImport(problem.file, problem) : await withDataFiles(model ?? '', files);

  closeDialog();
  if (problem) {
    clearAddress();
    openSetup({ text }, { caption: { title: problem.file.name, text: '' } });
  } else if (text !== model) change({ text });
  else notify(null);
  const warnings = problem?.kind === 'model' ? problem.warnings : undefined;
  if (warnings?.length) notify({ text: warnings.map((warning) => about(problem.file, warning)).join(' ') });
  if (tables[0]?.kind === 'table') openDialog({ name: 'table', text: tables[0].text });
}

export async function openFiles(files: readonly File[]): Promise<void> {
  const slow = setTimeout(() => notify({ text: `Reading ${files[0].name}…` }), 400);
  try {
    const opened = await Promise.all(files.map(read)).finally(() => clearTimeout(slow));
    await openTogether(opened);
  } catch (failure) {
    closeDialog();
    notify({ text: (failure as Error).message });
  }
}
