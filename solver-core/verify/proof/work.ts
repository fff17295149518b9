/** In multiplications, or work that takes as long: a few tenths of a second. */
const MAX_WORK = 1.5e8;

/** Counts the work of one proof, so that the same problem gets the same answer on every machine. */
export class Work {
  private left = MAX_WORK;

  constructor(readonly outOfTime: () => boolean = () => false) {}

  /** False if there is not that much left. No one piece of work may take more than a third of all. */
  spend(amount: number): boolean {
    if (amount > Math.min(this.left, MAX_WORK / 3) || this.outOfTime()) return false;
    this.left -= amount;
    return true;
  }
}
