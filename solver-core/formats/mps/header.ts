// What the comments at the top of an MPS file say about its meaning.

export interface Header {
  /** PuLP states the sense in a comment, and by default nowhere else. */
  readonly sense?: 1 | -1;
  /** GLPK writes no sense, and does not negate the objective's constant. */
  readonly isFromGlpk: boolean;
}

export function readHeader(text: string): Header {
  const top = text.slice(0, Math.max(0, text.search(/^[ \t]*ROWS\b/im)));
  const word = /^\*[ \t]*SENSE[ \t]*:[ \t]*(MIN|MAX)/im.exec(top)?.[1].toUpperCase();
  return {
    sense: word === undefined ? undefined : word === 'MIN' ? 1 : -1,
    isFromGlpk: /^\* Non-zeros: +\d+\n\* Format: +(Fixed|Free) MPS$/m.test(top),
  };
}
