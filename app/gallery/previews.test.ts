import { beforeAll, describe, expect, it } from 'vitest';
import { makePreviews } from '../../scripts/thumbnails/plugin.ts';
import { METHODS } from '../../solver-core/methods/table.ts';
import { ENTRIES } from './entries.ts';
import { ITEMS } from './items.ts';
import { find } from './search.ts';
import { SUBJECTS } from './subjects.ts';
import { THUMBNAIL } from './thumbnails/preview.ts';

let previews;
beforeAll(async () => void (previews = await makePreviews()), 240_000);

const idsFor = (search) => find(search, previews).map(({ address }) => address.replace(/^#(example=)?/, ''));

/** The markers, and points along each line, which may cross the frame with both ends outside it. */
function inkOf(svg) {
  const stops = [...svg.matchAll(/([ML(])(-?[\d.]+),(-?[\d.]+)/g)].map(([, how, x, y]) => ({ how, at: [+x, +y] }));
  return stops.flatMap(({ how, at }, k) =>
    how === 'L'
      ? [0.2, 0.4, 0.6, 0.8, 1].map((part) => stops[k - 1].at.map((from, j) => from + part * (at[j] - from)))
      : [at],
  );
}

describe('a thumbnail', () => {
  it.each(ITEMS)('of $address has marks across its frame, in two themes, and no text', ({ address }) => {
    const { light, dark } = previews[address].pictures;
    expect(dark).not.toBe(light);
    for (const svg of [light, dark]) {
      expect(svg).toMatch(/^<svg xmlns=/);
      expect(svg).not.toMatch(/<text|NaN|Infinity|undefined/);
      expect(svg.length).toBeLessThan(100_000);
      const points = inkOf(svg);
      const inside = points.filter(([x, y]) => x >= 0 && x <= THUMBNAIL.width && y >= 0 && y <= THUMBNAIL.height);
      const across = inside.map(([x]) => x);
      expect(inside.length).toBeGreaterThan(3);
      expect(Math.max(...across) - Math.min(...across)).toBeGreaterThan(THUMBNAIL.width / 4);
    }
  });

  it('shows the view on the stage, or a picture where that is a table', () => {
    const viewOf = (id) => previews[`#example=${id}`].view;
    expect(['disc', 'pole', 'shrinking-polygon', 'arwhead', 'nondquar'].map(viewOf)).toEqual([
      'geometry',
      'singularity',
      'polygon',
      'sparsity',
      'sparsity',
    ]);
  });
});

describe('the search', () => {
  it.each([
    ['SOCP', ['depot', 'portfolio', 'antenna', 'arwhead', 'lesson=parametric'], ['tangent', 'watson3', 'convex-exp']],
    ['SIP', ['tangent', 'antenna', 'watson3', 'lesson=grid'], ['depot', 'arwhead']],
    ['semi-infinite SOCP', ['antenna', 'random-cones'], ['depot', 'tangent']],
    ['LP', ['measurements', 'robust-plan'], ['depot', 'watson3']],
    ['QP', ['watson7'], ['tangent', 'antenna']],
    ['dual', ['ferris2', 'chained-p3', 'tangent-by-cuts'], ['disc', 'needle']],
    ['KKT', ['ferris2', 'small-cone', 'watson3'], ['pole', 'unbounded', 'grid-gap']],
    ['minimax', ['sine-fit', 'exact-fit', 'low-pass', 'mast'], ['tangent', 'portfolio']],
    ['nonconvex', ['watson3', 'watson6'], ['convex-exp']],
    ['branch and bound', ['two-phases', 'lesson=branch-and-bound'], ['tangent']],
    ['lessons', ['lesson=grid', 'lesson=exchange'], ['tangent']],
    ['filters', ['low-pass', 'low-delay'], ['depot']],
  ])('for %s finds what is so, and not what is not', (search, some, others) => {
    const found = idsFor(search);
    expect(some.filter((id) => !found.includes(id))).toEqual([]);
    expect(others.filter((id) => found.includes(id))).toEqual([]);
  });

  it.each(METHODS.filter(({ id }) => id !== 'auto'))('for $title finds every example that names it', (method) => {
    const named = ENTRIES.filter(({ setup }) => setup?.method === method.id).map(({ id }) => id);
    expect(named).not.toEqual([]);
    for (const search of [method.title, method.id]) expect(idsFor(search)).toEqual(expect.arrayContaining(named));
  });

  it('puts a match in the title first, however it is hyphenated', () => {
    for (const search of ['low pass', 'lowpass', 'LOW-PASS']) expect(idsFor(search)[0]).toBe('low-pass');
    expect(find('convex', previews)[0].title).toMatch(/convex/i);
  });

  it('matches the start of a word only, and takes signs as plain text', () => {
    expect(idsFor('ortfolio')).toEqual([]);
    expect(idsFor('(fermat* [')).toEqual(['depot']);
  });

  it('gives subjects only to examples that exist', () => {
    expect(ENTRIES.map(({ id }) => id)).toEqual(expect.arrayContaining(Object.values(SUBJECTS).flat()));
  });
});
