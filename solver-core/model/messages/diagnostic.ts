/** Offsets into the model's text. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** Plain data, so that it crosses a worker's boundary whole. */
export interface Diagnostic {
  readonly severity: 'error' | 'warning' | 'note';
  readonly message: string;
  readonly span?: Span;
  /** For input that has lines but is not the model's text, such as an MPS file. */
  readonly line?: number;
  /** An edit that probably fixes the error. */
  readonly repair?: { readonly label: string; readonly span: Span; readonly insert: string };
}

/** A fault in the user's input. Readers and methods throw it; the entry points turn it into data. */
export class InputError extends Error {
  readonly diagnostic: Diagnostic;

  constructor(message: string, place: Omit<Diagnostic, 'severity' | 'message'> = {}) {
    super(message);
    this.diagnostic = { severity: 'error', message, ...place };
  }
}
