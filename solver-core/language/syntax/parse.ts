import { type Diagnostic, InputError, type Span } from '../../model/messages/diagnostic.ts';
import { LIMITS } from '../limits.ts';
import { fault, inserting, unsupported } from '../messages.ts';
import { completeObjectives, startsNetworkStatement } from './columns.ts';
import { isAssigning, isControl, parseAssignment, parseControl, PASSED_OVER } from './commands.ts';
import { Cursor, isWord, spells } from './cursor.ts';
import { parseDataStatement } from './data-items.ts';
import { parseDeclaration } from './declarations.ts';
import { parseDraw, startsDrawing } from './draw.ts';
import { parseExpression } from './expressions.ts';
import { unexpected } from './mistakes.ts';
import { parseCheck, parseConstraint, parseNode, parseObjective, refuseMisspeltKeyword } from './statements.ts';
import { isDeclaration, type Statement } from './tree.ts';

export interface Parsed {
  /** Those that were read whole and belong to the problem. */
  readonly statements: Statement[];
  readonly diagnostics: Diagnostic[];
  /** Every name that was declared, also by a faulty statement. */
  readonly names: Set<string>;
  /** The names that are declared after `solve`. */
  readonly afterSolve: Set<string>;
  /** An option names NSIPS, the solver of the SIPAMPL collection. */
  readonly isSipampl: boolean;
  /** The `model` and `data` commands that name a file, which is not read. */
  readonly unread: { readonly keyword: string; readonly span: Span }[];
}

const REFUSED =
  /^(while|break|continue|include|commands|read|table|problem|objective|drop|restore|redeclare|delete|purge|update|reset|suffix|function|load|call|shell|environ|solution|cd)$/;
const STARTS_STATEMENT = /^(set|param|var|minimize|maximize|subject|s\.t\.|data|let|fix|check|option|solve|display)$/;

export const needsFile = (keyword: string): string =>
  `This ${keyword} command needs another file, and a link, the library or a text on its own reads none. Open the files together on the page, or give the script's path to the command line.`;

const AFTER_SOLVE = 'This comes after solve, so it is not part of the problem.';

class Parser implements Parsed {
  readonly statements: Statement[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly names = new Set<string>();
  readonly afterSolve = new Set<string>();
  isSipampl = false;
  readonly unread: Parsed['unread'] = [];
  private readonly cursor: Cursor;
  /** After a command in a data section, a statement is data only if its name has been declared. */
  private mode: 'model' | 'data' | 'either';
  /** The keyword and name of each declaration that data may fill. */
  private readonly valueless = new Set<string>();
  /** Each `solve`, also those in a loop after the first. */
  private readonly solves: Span[] = [];
  /** How many statements come before the first `solve`. */
  private solvedCount = 0;
  /** A `reset` or `update` has followed `solve`, so that further data is for another problem. */
  private isReset = false;
  private errors = 0;

  constructor(text: string, from: number, mode: 'model' | 'data') {
    const cursor = (this.cursor = new Cursor(text, from));
    this.mode = mode;
    while (!cursor.atEnd && this.errors < LIMITS.errors) {
      const start = cursor.token;
      if (/^(end|quit|exit)$/.test(start.text) && /^;?$/.test(cursor.after(start).text)) break;
      try {
        if (!cursor.accept(';')) this.readStatement();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.report(error);
        if (isControl(start.text)) {
          cursor.resume(start.to);
          this.skipCommand();
        } else {
          if (cursor.token === start) cursor.advance();
          this.skipStatement();
        }
      }
    }
    if (this.solves.length > 1) this.keepFirstProblem();
    completeObjectives(this.statements, text, this.names);
  }

  private get isSolved(): boolean {
    return this.solves.length > 0;
  }

  /** After a single `solve` data still counts, as in MathProg. Among several, it belongs to a later problem. */
  private keepFirstProblem(): void {
    for (const { span } of this.statements.splice(this.solvedCount)) this.remark('warning', AFTER_SOLVE, span);
    const message = 'This script solves more than once. Only the problem as it stands at this first solve is solved.';
    this.remark('warning', message, this.solves[0]);
  }

  private report(error: InputError): void {
    this.diagnostics.push(error.diagnostic);
    this.errors++;
    this.cursor.depth = 0;
  }

  private get atKeyword(): boolean {
    const { token } = this.cursor;
    return token.kind === 'keyword' && STARTS_STATEMENT.test(token.text);
  }

  private get atStatement(): boolean {
    return this.atKeyword && this.cursor.startsLine;
  }

  /** Moves past the next `;`, or up to a line that starts with a keyword. A block in braces goes whole. */
  private skipStatement(): void {
    const { cursor } = this;
    while (!cursor.atEnd && !this.atStatement && !cursor.accept(';')) cursor.advance();
    while (cursor.accept('}'));
  }

  private get atData(): boolean {
    if (this.mode !== 'either') return this.mode === 'data';
    const next = this.cursor.after(this.cursor.token);
    return this.names.has(next.text) || spells(next, ':');
  }

  /** Values for a name that was declared without any are data, and the writer has forgotten to say so. */
  private noticeData(): void {
    const { cursor } = this;
    const { token } = cursor;
    const name = cursor.after(token);
    const isTable = token.text === 'param' && spells(name, ':');
    if (!isTable && !(this.valueless.has(`${token.text} ${name.text}`) && /^:=?$/.test(cursor.after(name).text)))
      return;
    this.report(fault('This is data, so “data;” must come first.', name, inserting(token.from, 'data;\n')));
    this.mode = 'data';
  }

  private readStatement(): void {
    const { cursor } = this;
    const word = isWord(cursor.token) ? cursor.token.text : '';
    const isDeclaring = word === 'set' || word === 'param' || word === 'var';
    if (isDeclaring && this.mode === 'model' && !this.isSolved) this.noticeData();
    if (isDeclaring && this.atData) {
      const data = parseDataStatement(cursor);
      if (this.isReset) this.remark('warning', AFTER_SOLVE, data.span);
      else this.statements.push(data);
      return;
    }
    if (this.mode === 'data') this.mode = 'either';
    if (this.readCommand(word)) return;
    const { from } = cursor.token;
    if (this.isSolved) {
      cursor.advance();
      if (isDeclaring) this.afterSolve.add(cursor.token.text);
      this.skipCommand();
      this.remark('warning', AFTER_SOLVE, cursor.spanFrom(from));
    } else if (isControl(word) && !this.names.has(word) && !spells(cursor.after(cursor.token), ':')) {
      this.statements.push(parseControl(cursor));
    } else {
      const statement = isDeclaring ? parseDeclaration(cursor, (name) => this.names.add(name)) : this.readOther(word);
      if (isDeclaration(statement) && !statement.definition) this.valueless.add(`${word} ${statement.name.text}`);
      this.endStatement();
      this.statements.push(statement);
    }
  }

  private readOther(word: string): Statement {
    const { cursor } = this;
    if (word === 'minimize' || word === 'maximize') return parseObjective(cursor);
    if (startsNetworkStatement(cursor.token, cursor.after(cursor.token))) {
      return word === 'node' ? parseNode(cursor) : parseDeclaration(cursor, (name) => this.names.add(name));
    }
    if (startsDrawing(cursor.token, cursor.after(cursor.token))) return parseDraw(cursor);
    if (word === 'check') return parseCheck(cursor);
    if (isAssigning(word) && !cursor.atLabel) return parseAssignment(cursor);
    if (!/^(subject|subj|s\.t\.)$/.test(word) && !this.names.has(word)) refuseMisspeltKeyword(cursor);
    return parseConstraint(cursor);
  }

  private endStatement(): void {
    const { cursor } = this;
    if (cursor.accept(';')) return;
    const isForgotten =
      cursor.atEnd ||
      this.atKeyword ||
      (cursor.startsLine && (cursor.atLabel || startsDrawing(cursor.token, cursor.after(cursor.token))));
    if (!isForgotten)
      throw unexpected(cursor, '“;”', cursor.startsLine && !/^[)\]}]/.test(cursor.token.text) ? ';' : undefined);
    this.report(
      fault('Expected “;” at the end of this statement.', cursor.previous, inserting(cursor.previous.to, ';')),
    );
  }

  private remark(severity: 'note' | 'warning', message: string, span: Span): void {
    this.diagnostics.push({ severity, message, span });
  }

  /** Deals with a statement that is addressed to AMPL itself, and tells whether it was one. */
  private readCommand(word: string): boolean {
    const { cursor } = this;
    const { token } = cursor;
    const next = cursor.after(token);
    if ((this.names.has(word) && !spells(next, ';')) || spells(next, ':')) return false;
    const isRefused = REFUSED.test(word);
    const isHarmless = word === 'reset' && this.names.size === 0;
    if (!isRefused && !PASSED_OVER.test(word) && word !== 'data' && word !== 'model') return false;
    if (isRefused && cursor.atLabel) return false;
    if (word === 'option' && next.text === 'randseed') {
      cursor.resume(next.to);
      this.statements.push({ kind: 'seed', value: parseExpression(cursor), span: cursor.spanFrom(token.from) });
      this.endStatement();
      return true;
    }
    const span = { from: token.from, to: token.to };
    cursor.advance();
    if ((word === 'data' || word === 'model') && (cursor.at(';') || this.atStatement)) {
      this.mode = word;
      this.endStatement();
      return true;
    }
    this.skipCommand();
    this.isSipampl ||= word === 'option' && /\bnsips/.test(cursor.text.slice(token.to, cursor.previous.to));
    if (/^(include|commands)$/.test(word) && !this.isSolved) this.report(fault(needsFile(word), span));
    else if (isRefused && !isHarmless && !this.isSolved) this.report(unsupported(`the AMPL command “${word}”`, span));
    else if (word === 'data' || word === 'model') {
      this.unread.push({ keyword: word, span });
      this.remark('warning', `The file of this ${word} command is not read.`, span);
    } else if (word !== 'solve' || !this.isSolved) this.remark('note', `The command ${word} is passed over.`, span);
    this.isReset ||= this.isSolved && (word === 'reset' || word === 'update');
    if (word === 'solve' && this.solves.push(span) === 1) this.solvedCount = this.statements.length;
    return true;
  }

  /** Moves past a command's `;`, or past the `}` of its block of statements. */
  private skipCommand(): void {
    const { cursor } = this;
    let isBlock = false;
    for (let open = 0; !cursor.atEnd;) {
      const startsCommand = cursor.previous.kind !== 'string' && /^([;{}]|then|else)$/.test(cursor.previous.text);
      const token = cursor.advance();
      if (this.isSolved && startsCommand && spells(token, 'solve'))
        this.solves.push({ from: token.from, to: token.to });
      open += spells(token, '{') ? 1 : spells(token, '}') ? -1 : 0;
      isBlock ||= spells(token, ';');
      if (open <= 0 && isBlock && !cursor.at('else') && !cursor.at('until') && !cursor.at('while')) return;
      if (open <= 0 && this.atStatement && /^(set|param|var|m..imize|subject|s\.t\.)$/.test(cursor.token.text)) return;
    }
  }
}

/** Reads as much as it can; each faulty statement gives one error. */
export const parseModel = (text: string): Parsed => new Parser(text, 0, 'model');

/** Reads the text from a position on as a data section. */
export const parseData = (text: string, from: number): Parsed => new Parser(text, from, 'data');
