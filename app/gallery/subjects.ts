/** Search words that several examples share, and that no run can tell, with the ids of those examples. */
export const SUBJECTS: Readonly<Record<string, readonly string[]>> = {
  'minimax Chebyshev uniform approximation': [
    ...['sine-fit', 'root-fit', 'kink-fit', 'off-centre-kink', 'two-point-fit', 'exact-fit', 'cube-fit'],
    ...['low-pass', 'low-delay', 'vector-chebyshev'],
  ],
  minimax: ['antenna', 'mast'],
  'KKT dual duality multipliers': ['ferris2', 'vector-chebyshev', 'watson5', 'chained-p3'],
  'KKT active set': ['small-cone', 'safety-first'],
};

export const subjectsOf = (id: string): string =>
  Object.keys(SUBJECTS)
    .filter((words) => SUBJECTS[words].includes(id))
    .join(' ');
