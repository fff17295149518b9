// Finds the script among files that were handed over together, and joins it with those that it names.
import { InputError } from '../model/messages/diagnostic.ts';
import { type FileCommand, fileCommandsOf, joinScript, type ScriptFile } from './script.ts';

export interface GivenFile extends ScriptFile {
  /** Its title may read like a command. */
  readonly isTable?: boolean;
}

export interface Bundle {
  /** The position of the script among the files. */
  readonly script: number;
  readonly text: string;
  /** The positions of the files that went into the text, the script's too. */
  readonly used: readonly number[];
}

/** Such files come without their folders, and often from a system that ignores case. */
function positionOf({ path }: FileCommand, files: readonly ScriptFile[]): number {
  const wanted = path.split(/[/\\]/).at(-1)!.normalize();
  const names = files.map(({ name }) => name.normalize());
  const exact = names.indexOf(wanted);
  return exact >= 0 ? exact : names.findIndex((name) => name.toLowerCase() === wanted.toLowerCase());
}

const declaresVariable = ({ text }: ScriptFile): boolean => /(^|;)\s*(var|arc)\s/m.test(text);

function joined(script: number, files: readonly ScriptFile[]): Bundle {
  const paths = new Map([[script, '']]);
  const { text } = joinScript(files[script], (command) => {
    const position = positionOf(command, files);
    if (position < 0) {
      throw new InputError(`${command.path} is not among the files. Open the script and its files together.`);
    }
    const path = command.path.replace(/^\.[/\\]/, '').toLowerCase();
    const earlier = paths.get(position);
    if (earlier && !`/${earlier}`.endsWith(`/${path}`) && !`/${path}`.endsWith(`/${earlier}`)) {
      throw new InputError(`The page cannot tell ${command.path} from ${earlier}. Give them different names.`);
    }
    paths.set(position, path);
    return files[position];
  });
  return { script, text, used: [...paths.keys()] };
}

/** Null if there is no script. A model that names only absent files is none: its data may come later. */
export function bundle(files: readonly GivenFile[]): Bundle | null {
  const named = files.map(({ text, isTable }) =>
    fileCommandsOf(isTable ? '' : text).map((command) => positionOf(command, files)),
  );
  const scripts = [...files.keys()].filter(
    (k) => named[k].length > 0 && (!declaresVariable(files[k]) || named[k].some((other) => other >= 0 && other !== k)),
  );
  // If every script is named by another they form a circle, which joining reports.
  const script = scripts.find((k) => !named.flat().includes(k)) ?? scripts.at(0);
  return script === undefined ? null : joined(script, files);
}

/** A text that is open already, with the files that it names. Null if one is absent, or another model is among them. */
export function completed(text: string, files: readonly ScriptFile[]): Bundle | null {
  const commands = fileCommandsOf(text);
  if (commands.length === 0 || commands.some((command) => positionOf(command, files) < 0)) return null;
  const whole = joined(files.length, [...files, { name: 'The model', text }]);
  return files.some((file, k) => !whole.used.includes(k) && declaresVariable(file)) ? null : whole;
}
