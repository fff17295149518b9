import type { Diagnostic } from '../model/messages/diagnostic.ts';
import type { Problem } from '../model/problem.ts';

export function refuseFinite(problem: Problem): Diagnostic | null {
  if (problem.semiInfinite.length > 0) return null;
  const message =
    'This method needs a constraint over an interval, and the problem has none. Use the automatic or the interior-point method.';
  return { severity: 'error', message };
}
