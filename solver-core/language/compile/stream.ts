import { Random } from '../../model/random.ts';
import type { Compilation } from './compilation.ts';

/** The random numbers of one declaration. They depend on its name and the seed alone. */
export class Stream {
  isUsed = false;
  private random: Random | null = null;
  private readonly start: () => Random;

  constructor(compilation: Compilation, name: string) {
    this.start = () => new Random(compilation.seed(), name);
  }

  get source(): Random {
    return (this.random ??= this.start());
  }

  rewind(): void {
    this.random = null;
  }
}
