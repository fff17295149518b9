import type { ReactElement } from 'react';

/** Stands for a panel that needs the point of an iteration that has lost it. */
export const NoPoint = (): ReactElement => <p className="empty">A problem of this size keeps only its newest point.</p>;
