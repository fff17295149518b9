// Joins an AMPL script and the files that its `model`, `data` and `include` commands name into one text.
import { KEYWORDS } from '../language/lexer.ts';
import { LIMITS } from '../language/limits.ts';
import { lineAt } from '../language/messages.ts';
import { InputError } from '../model/messages/diagnostic.ts';
import { withCommas } from '../model/messages/wording.ts';
import { FILE_LIMITS } from './limits.ts';

export interface ScriptFile {
  /** As messages show it. */
  readonly name: string;
  readonly text: string;
  /** Tells whether two names lead to one file. It is the name if left out. */
  readonly identity?: string;
}

export interface FileCommand {
  readonly keyword: string;
  readonly path: string;
}

/** Gives null to leave the command as it stands, and throws an `InputError` if the file cannot be had. */
export type FileFinder = (command: FileCommand, within: ScriptFile) => ScriptFile | null;

/** The file and the line that a line of a joined text came from. */
export type Origin = (line: number) => { readonly name: string; readonly line: number };

type Mode = 'model' | 'data';
type Mark = { readonly from: number; readonly to: number } & (
  ({ readonly kind: 'file' } & FileCommand) | { readonly kind: Mode | 'end' | 'unfinished' }
);

const PIECE = /#.*|\/\*[^]*?(?:\*\/|$)|"[^"\n]*"|'[^'\n]*'|[^\s\p{Cf};{}#"'/]+|[^\s\p{Cf}]/gu;
const NAMES_FILE =
  /(model|data|include|commands)(?:[ \t]*(?:"([^"\n]+)"|'([^'\n]+)')|[ \t]+([\p{L}\d_./\\][^\s;#"'<>={}]*))(?:\s*;|(?=[ \t]*(?:[#\n}]|$)))/uy;
const MARKER = /(model|data|end)\s*(?:;|$)/y;

function markAt(text: string, from: number, isAfterBrace: boolean): Mark | null {
  MARKER.lastIndex = NAMES_FILE.lastIndex = from;
  const marker = !isAfterBrace && MARKER.exec(text);
  if (marker) return { kind: marker[1] as Mode | 'end', from, to: MARKER.lastIndex };
  const [, keyword, double, single, bare] = NAMES_FILE.exec(text) ?? [];
  // A brace may also belong to an indexing, and a model may call a name of its own `data`.
  if (!keyword || KEYWORDS.has(bare) || (isAfterBrace && bare && !/\.\p{L}/u.test(bare))) return null;
  return { kind: 'file', keyword, path: double ?? single ?? bare, from, to: NAMES_FILE.lastIndex };
}

/** The statements that name a file, change the mode or end the text, and a last one that lacks its end. */
function* marksOf(text: string): Generator<Mark> {
  const piece = new RegExp(PIECE);
  let [previous, from] = [';', 0];
  for (let match = piece.exec(text); match; match = piece.exec(text)) {
    const [word] = match;
    if (word.startsWith('#') || (word.startsWith('/*') && word.endsWith('*/'))) continue;
    from = match.index;
    const mark = ';{}'.includes(previous) && markAt(text, from, previous !== ';');
    previous = mark ? ';' : word;
    if (!mark) continue;
    yield mark;
    if (mark.kind === 'end') return;
    piece.lastIndex = mark.to;
  }
  if (previous !== ';' && previous !== '}') yield { kind: 'unfinished', from, to: text.length };
}

export function fileCommandsOf(text: string): FileCommand[] {
  if (!/\b(model|data|include|commands)[ \t"']/.test(text)) return [];
  return [...marksOf(text)].filter((mark) => mark.kind === 'file');
}

const faultAt = ({ name, text }: ScriptFile, position: number, message: string): InputError =>
  new InputError(`${name}, line ${lineAt(text, position)}: ${message}`);

class Joiner {
  text = '';
  /** Each run of lines that comes from one place. */
  private readonly runs: { first: number; name: string; line: number }[] = [];
  private lines = 0;
  private filesRead = 0;
  private mode: Mode = 'model';
  /** The mode that the text so far leaves a reader in, or null to state it again. */
  private writtenMode: Mode | null = 'model';

  constructor(private readonly find: FileFinder) {}

  readonly origin: Origin = (line) => {
    const run = this.runs.findLast(({ first }) => first <= line) ?? { first: line, name: '', line };
    return { name: run.name, line: run.line + line - run.first };
  };

  /** `open` holds the files that are being read, with this one last. */
  add(file: ScriptFile, open: readonly ScriptFile[]): void {
    let copied = 0;
    for (const mark of marksOf(file.text)) {
      if (mark.kind === 'unfinished') {
        // The next file's first words would be taken for the rest of this statement.
        if (open.length > 1) throw faultAt(file, mark.from, 'The file ends inside a statement. Is a “;” missing?');
        continue;
      }
      const named = mark.kind === 'file' ? this.fileFor(mark, open) : null;
      if (mark.kind === 'file' && !named) continue;
      this.copy(file, copied, mark.from);
      copied = mark.to;
      if (mark.kind === 'end') return;
      if (mark.kind !== 'file') this.mode = mark.kind;
      else if (named) this.addNamed(mark.keyword, named, open);
    }
    this.copy(file, copied, file.text.length);
  }

  private addNamed(keyword: string, file: ScriptFile, open: readonly ScriptFile[]): void {
    if (keyword !== 'include') this.mode = keyword === 'data' ? 'data' : 'model';
    if (keyword === 'data') this.writtenMode = null;
    this.add(file, [...open, file]);
    if (keyword !== 'include') this.mode = 'model';
  }

  private fileFor(command: FileCommand & Mark, open: readonly ScriptFile[]): ScriptFile | null {
    const within = open.at(-1)!;
    try {
      if (++this.filesRead > FILE_LIMITS.scriptFiles) {
        throw new InputError(`The script reads more than the limit of ${withCommas(FILE_LIMITS.scriptFiles)} files.`);
      }
      if (/\.[ct]sv$/i.test(command.path)) {
        throw new InputError(`${command.path} is a table, which a script cannot read. Give it as the model's data.`);
      }
      const file = this.find(command, within);
      if (!file) return null;
      const start = open.findIndex(({ name, identity = name }) => identity === (file.identity ?? file.name));
      if (start >= 0) {
        const circle = [...open.slice(start), file].map(({ name }) => name).join(' → ');
        throw new InputError(`A file cannot read itself: ${circle}.`);
      }
      if (this.text.length + file.text.length <= LIMITS.text) return file;
      throw new InputError(`The files together are too long: the limit is ${withCommas(LIMITS.text)} characters.`);
    } catch (error) {
      throw error instanceof InputError ? faultAt(within, command.from, error.message) : error;
    }
  }

  /** Each part gets lines of its own, so that a line has one origin. */
  private copy({ name, text }: ScriptFile, from: number, to: number): void {
    const part = text.slice(from, to).trim();
    if (!part) return;
    const line = lineAt(text, text.indexOf(part[0], from));
    const isSwitching = this.mode !== this.writtenMode;
    const lead = isSwitching ? `\n${this.mode};\n` : '';
    this.lines += isSwitching ? 2 : 0;
    this.runs.push({ first: this.lines + 1, name, line });
    this.lines += lineAt(part, part.length);
    this.text += `${lead}${part}\n`;
    this.writtenMode = this.mode;
  }
}

/** Throws an `InputError` whose message has the file and the line of the command that failed. */
export function joinScript(script: ScriptFile, find: FileFinder): { text: string; origin: Origin } {
  const joiner = new Joiner(find);
  joiner.add(script, [script]);
  return { text: joiner.text, origin: joiner.origin };
}
