import { Script } from 'node:vm';

/** Time for a method to notice the limit itself, which lets it finish tidily. */
const GRACE_SECONDS = 0.25;
const MAX_TIMEOUT_MS = 2 ** 31 - 1;

/**
 * Runs synchronous work, and breaks it off on Ctrl-C or after the time limit, even inside a long factorization.
 * Only `vm` can do that without a second thread. The script is this constant; no input becomes code.
 */
export function interruptibly<T>(work: () => T, salvage: () => T, timeLimit?: number): T {
  const timeout = timeLimit && Math.min(Math.ceil((timeLimit + GRACE_SECONDS) * 1000), MAX_TIMEOUT_MS);
  try {
    return new Script('work()').runInNewContext({ work }, { breakOnSigint: true, timeout, displayErrors: false });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED' || code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return salvage();
    throw error;
  }
}
