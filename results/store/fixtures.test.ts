// A folder of every released format version must open whole, for ever.

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync, gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { scratch } from '../../scripts/cli.testing.ts';
import { FORMAT_VERSION } from '../format/run-record.ts';
import { readResults } from './read.ts';
import { writeResults } from './write.ts';

const FIXTURES = fileURLToPath(new URL('../fixtures', import.meta.url));

const textOf = (folder: string, name: string) => {
  const content = readFileSync(join(folder, name));
  return (name.endsWith('.gz') ? gunzipSync(content) : content).toString();
};
const contentOf = (folder: string, name: string) => {
  const text = textOf(folder, name);
  return name.endsWith('.json') ? JSON.parse(text) : text;
};

test('every format version has a fixture', () => {
  expect(readdirSync(FIXTURES).sort()).toEqual(Array.from({ length: FORMAT_VERSION }, (_, index) => `v${index + 1}`));
});

test('the present version opens whole: written again, every file is the same', () => {
  const [stored, copy] = [join(FIXTURES, `v${FORMAT_VERSION}`), scratch()];
  const results = readResults(stored);
  writeResults(copy, results);
  expect(results.sensitivity).not.toEqual([]);
  expect(readdirSync(copy)).toEqual(readdirSync(stored).filter((name) => name !== 'repeat'));
  for (const name of readdirSync(copy)) expect(contentOf(copy, name), name).toEqual(contentOf(stored, name));
});

test.each([1, 2])('version %i opens whole: written in the present version, it has lost nothing', (version) => {
  const [stored, copy] = [join(FIXTURES, `v${version}`), scratch()];
  writeResults(copy, readResults(stored));
  for (const name of readdirSync(stored)) {
    const [before, after] = [contentOf(stored, name), contentOf(copy, name)];
    if (name === 'run.json') expect(after).toEqual({ ...before, formatVersion: FORMAT_VERSION, migratedFrom: version });
    else if (name.endsWith('.csv'))
      expect(parse(after, { columns: true }), name).toMatchObject(parse(before, { columns: true }));
    else expect(after, name).toEqual(before);
  }
  expect(readResults(copy)).toEqual(readResults(stored));
});

test('the choices of version 2 are readings', () => {
  expect(new Set(readResults(join(FIXTURES, 'v2')).sensitivity.map(({ kind }) => kind))).toEqual(new Set(['reading']));
});

describe('version 1', () => {
  const stored = join(FIXTURES, 'v1');

  test('gets a kind and an id for each claim, and no claim is called robust', () => {
    const { claims } = readResults(stored);
    expect(claims.map(({ kind }) => kind)).toEqual(['bound', 'measurement', 'bound', 'bound', 'target', 'target']);
    expect(new Set(claims.map(({ id }) => id)).size).toBe(6);
    expect(claims.map(({ robust }) => robust)).toEqual(Array(6).fill(null));
  });

  test('may have an experiment called sensitivity, which survives beside the file of that name', () => {
    const [old, copy] = [scratch(), scratch()];
    for (const name of readdirSync(stored)) {
      const text = textOf(stored, name).replace(/(?<=^|")peers(?=[,"])/gm, 'sensitivity');
      writeFileSync(join(old, name.replace('peers', 'sensitivity')), name.endsWith('.gz') ? gzipSync(text) : text);
    }
    writeResults(copy, readResults(old));
    expect(readResults(copy).rows.filter(({ experiment }) => experiment === 'sensitivity')).toHaveLength(56);
  });
});
