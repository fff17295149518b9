import { readFileSync, readdirSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { completeSetup } from '../state/setup.ts';
import { decodeLink, encodeFragment, MAX_UNPACKED_BYTES, packFragment } from './link.ts';

/** Never change it: links like it are in course pages. */
const VERSION_1 =
  'v1=0SSTiFWQ0U7DMAxFfyUyr9m0DSahlPIj2x6ixrSWkjhKs6lQ9YEv5JdwChIsT45sH997Zyg4FTCQbLZBZfXaqr1WL606amVadWjUg_r6PMebzWqq3dycY6BIgT5QTfIBDaMnh3kEM0MG87g9LhoCloGdkHHqBht7lDlOhTiuc70NwYLZbXd7DS5zAvNm_YgCQ5u7QRYDj2VzI_a2oANBFvaYbexw3atPdpON6AV5EmSqWthf6xW4aKCYrmU9l5hitflUOVQEs86YgwhlJ0DoOEgGVeVPRWPtn-Y_I30md29ipUpV_f4Tt8fNswijGEW3jP1GXCN8b-7iWpblsnwD';
const VERSION_1_SETUP = {
  text: 'param r >= 1, <= 5, := 2; # ρ\nvar x >= r;\nminimize x;\n',
  sliders: { r: 3.5 },
  method: 'exchange',
  options: { gamma: 0.01, drop: false, search: 'most-violated' },
  tolerance: 1e-6,
  panels: ['gap', 'solution'],
  inputs: { point: '4' },
  iteration: 2,
  mode: 'compare',
  comparison: [{ method: 'grid', options: { points: 5 }, tolerance: 1e-8, pinned: { text: 'var y;', sliders: {} } }],
};
const OPENED = { kind: 'setup', setup: VERSION_1_SETUP };
const SEEDED = { seed: 1, numRuns: 200 };

const complaintOf = (address: string) => {
  const link = decodeLink(address);
  return link.kind === 'damaged' ? link.message : link.kind;
};

test('a version 1 link opens, from any host', () => {
  expect(decodeLink(`https://example.org/a/b/?embed#${VERSION_1}`)).toEqual(OPENED);
});

test('a link opens after mail has wrapped it, escaped it or ended a sentence with it', () => {
  const [head, tail] = [VERSION_1.slice(0, 70), VERSION_1.slice(70)];
  for (const link of [
    `${head}\r\n ${tail}`,
    `${head}%20${tail}`,
    `${VERSION_1}.`,
    `${VERSION_1}).`,
    VERSION_1.replace('=', '%3D'),
  ]) {
    expect(decodeLink(`#${link}`)).toEqual(OPENED);
  }
});

test('decoding gives back what was encoded', () => {
  const name = fc.stringMatching(/^[a-z][\w-]{0,8}$/).filter((key) => !(key in {}) && key !== 'prototype');
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const setups = fc.record({
    text: fc.string({ unit: 'binary', maxLength: 300 }),
    sliders: fc.dictionary(name, number),
    options: fc.dictionary(name, fc.oneof(number, fc.string(), fc.boolean())),
    panels: fc.array(name),
    iteration: fc.option(fc.integer({ min: 1 })),
  });
  const survives = (partial: Parameters<typeof completeSetup>[0]) => {
    const setup = completeSetup(partial);
    expect(decodeLink(`#${encodeFragment(setup)}`)).toEqual({ kind: 'setup', setup });
  };
  fc.assert(fc.property(setups, survives), SEEDED);
});

test("every example's link is under 1,000 characters", () => {
  for (const file of readdirSync('public/examples')) {
    const text = readFileSync(`public/examples/${file}`, 'utf8');
    expect(encodeFragment(completeSetup({ text })).length, file).toBeLessThan(1000);
  }
});

test('links that a person writes open what they name', () => {
  expect(decodeLink('#example=disc')).toEqual({ kind: 'example', id: 'disc' });
  expect(decodeLink('#lesson=grid')).toEqual({ kind: 'lesson', id: 'grid', step: 1 });
  expect(decodeLink('#lesson=grid/3')).toEqual({ kind: 'lesson', id: 'grid', step: 3 });
  expect(decodeLink('#model=var%20x%3B%0D%0A# a+b')).toMatchObject({ setup: { text: 'var x;\n# a+b' } });
  expect(decodeLink('#')).toEqual({ kind: 'none' });
});

describe('a link is refused', () => {
  test('wherever it is cut', () => {
    for (let length = 1; length < VERSION_1.length; length++) {
      expect(complaintOf(`#${VERSION_1.slice(0, length)}`)).toContain('cut short');
    }
  });

  test('whichever character changes, unless it still means the same', () => {
    const mutations = fc.tuple(fc.nat(VERSION_1.length - 1), fc.nat(2), fc.string({ maxLength: 2 }));
    const isSafe = ([place, removed, inserted]: [number, number, string]) => {
      const link = decodeLink(`#${VERSION_1.slice(0, place)}${inserted}${VERSION_1.slice(place + removed)}`);
      if (link.kind !== 'damaged') expect(link).toEqual(OPENED);
    };
    fc.assert(fc.property(mutations, isSafe), { ...SEEDED, numRuns: 2000 });
  });

  test('by the name of any field that holds the wrong kind of value', () => {
    for (const field of Object.keys(VERSION_1_SETUP)) {
      expect(complaintOf(`#${packFragment(JSON.stringify({ ...VERSION_1_SETUP, [field]: true }))}`)).toContain(field);
    }
  });

  test('when it unpacks to too much, or is of a later version', () => {
    const text = ' '.repeat(MAX_UNPACKED_BYTES);
    expect(complaintOf(`#${packFragment(JSON.stringify({ text }))}`)).toContain('2 MB');
    expect(complaintOf(`#model=x${text}x`)).toContain('2 MB');
    expect(complaintOf('#v2=abc')).toContain('newer');
  });
});

test('whatever a well-packed link holds, it opens as a valid setup or is refused', () => {
  const fields = fc.dictionary(fc.constantFrom(...Object.keys(VERSION_1_SETUP), '__proto__', 'later'), fc.jsonValue(), {
    maxKeys: 2,
  });
  const isSafe = (changed: object) => {
    const link = decodeLink(`#${packFragment(JSON.stringify({ ...VERSION_1_SETUP, ...changed }))}`);
    if (link.kind === 'setup') expect(Object.keys(link.setup).sort()).toEqual(Object.keys(VERSION_1_SETUP).sort());
    else expect(link.kind).toBe('damaged');
  };
  fc.assert(fc.property(fields, isSafe), SEEDED);
});

describe('the title and description in a link', () => {
  const setup = completeSetup({ text: 'var x;' });
  const opened = (fields) => decodeLink(packFragment(JSON.stringify({ text: 'var x;', ...fields })));

  test('come back as they went in, beside the setup', () => {
    const caption = { title: '<b>ρ</b>', text: 'Look at "x".' };
    expect(decodeLink(encodeFragment(setup, caption))).toStrictEqual({ kind: 'setup', setup, caption });
    expect(decodeLink(encodeFragment(setup))).toStrictEqual({ kind: 'setup', setup });
  });

  test('never keep it from opening', () => {
    expect(opened({ title: 7, description: {} })).toStrictEqual({ kind: 'setup', setup });
    expect(opened({ title: 'a'.repeat(9999) }).caption).toEqual({ title: 'a'.repeat(200), text: '' });
  });
});
