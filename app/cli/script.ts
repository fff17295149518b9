// A script on disk, with the files that it names.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { fileCommandsOf, type FileFinder, joinScript, type ScriptFile } from '../../solver-core/formats/script.ts';
import { decodeText } from '../../solver-core/formats/text.ts';
import { LIMITS } from '../../solver-core/language/limits.ts';
import { InputError } from '../../solver-core/model/messages/diagnostic.ts';
import { openFile } from '../../solver-core/formats/open.ts';
import { type Input, load, type Sources } from '../../solver-core/run/load.ts';

type Reader = (path: string) => Input;

function textOf({ name, content }: Input): string {
  try {
    return typeof content === 'string' ? content : decodeText(content);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
}

/** Null for anything but a model that names files. Loading it will tell what is wrong with a faulty one. */
function asScript(input: Input): ScriptFile | null {
  const { name, content } = input;
  try {
    if (content.length > LIMITS.text || !statSync(name).isFile()) return null;
    const text = textOf(input);
    const isScript = fileCommandsOf(text).length > 0 && openFile(text, name).kind === 'model';
    return isScript ? { name, text, identity: realpathSync(name) } : null;
  } catch {
    return null;
  }
}

/** Beside the file that names it, or else beside the script, where AMPL would be run. */
function pathOf(written: string, within: ScriptFile, script: ScriptFile): string {
  const spellings = [written, written.replaceAll('\\', '/')];
  const paths = isAbsolute(written)
    ? [written]
    : [within, script].flatMap(({ name }) => spellings.map((path) => join(dirname(name), path)));
  return paths.find((path) => existsSync(path)) ?? paths[0];
}

function loads(sources: Sources): boolean {
  try {
    load(sources);
    return true;
  } catch {
    return false;
  }
}

/** Data that is given beside the script takes the place of the script's `data` commands. */
export function withNamedFiles(sources: Sources, read: Reader): { model: Input; paths: string[] } {
  const { model, data } = sources;
  const script = asScript(model);
  const paths: string[] = [];
  if (!script) return { model, paths };
  const find: FileFinder = ({ keyword, path: written }, within) => {
    if (keyword === 'data' && data) return null;
    const name = pathOf(written, within, script);
    // A pipe or a terminal would keep the command waiting.
    if (existsSync(name) && !statSync(name).isFile()) throw new InputError(`${name} is not a plain file.`);
    const text = textOf(read(name));
    paths.push(name);
    return { name, text, identity: realpathSync(name) };
  };
  try {
    const { text, origin } = joinScript(script, find);
    return { model: { name: model.name, content: text, origin }, paths };
  } catch (error) {
    // A model that is whole without its files is solved, with a warning for each.
    const hasReadOthers = paths.some((path) => realpathSync(path) !== script.identity);
    if (error instanceof InputError && !hasReadOthers && loads(sources)) return { model, paths };
    throw error;
  }
}
