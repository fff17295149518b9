import type { PartialSetup } from '../state/setup.ts';

export interface LessonStep {
  /** A test computes every number in it, so write each claim that can be checked in digits. */
  readonly text: string;
  /** The model is `public/examples/MODEL.mod`. */
  readonly model: string;
  /** The first of its `panels` is the one that the text speaks of, and is outlined. */
  readonly setup: Omit<PartialSetup, 'text'>;
}

export interface LessonChoice {
  readonly answer: string;
  /** Why it is right, or what it overlooks. */
  readonly reply: string;
  readonly isRight?: true;
}

export interface Lesson {
  /** Part of the link `#lesson=ID`, and so kept for good. */
  readonly id: string;
  readonly title: string;
  /** One sentence, for the gallery. */
  readonly summary: string;
  readonly steps: readonly LessonStep[];
  /** Asked after the last step, on the same workbench. */
  readonly question: { readonly text: string; readonly choices: readonly LessonChoice[] };
}
