/** All that a worker needs to make a `Problem`. Problems themselves never leave their worker. */
export interface ModelSource {
  readonly text: string;
  /** The sliders that have been moved. */
  readonly sliders: Readonly<Record<string, number>>;
  /** A large import. The text then only stands for it. */
  readonly file?: File;
}
