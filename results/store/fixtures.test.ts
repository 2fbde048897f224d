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

test('version 2 opens whole: written again, every file is the same', () => {
  const [stored, copy] = [join(FIXTURES, 'v2'), scratch()];
  const results = readResults(stored);
  writeResults(copy, results);
  expect(results.sensitivity).not.toEqual([]);
  expect(readdirSync(copy)).toEqual(readdirSync(stored));
  for (const name of readdirSync(stored)) expect(contentOf(copy, name), name).toEqual(contentOf(stored, name));
});

describe('version 1', () => {
  const stored = join(FIXTURES, 'v1');

  test('opens whole: written as version 2, it has lost nothing', () => {
    const copy = scratch();
    writeResults(copy, readResults(stored));
    for (const name of readdirSync(stored).filter((name) => name !== 'claims.csv' && name !== 'run.json'))
      expect(contentOf(copy, name), name).toEqual(contentOf(stored, name));
    const run = contentOf(stored, 'run.json');
    expect(contentOf(copy, 'run.json')).toEqual({ ...run, formatVersion: 2, migratedFrom: 1 });
    const firstColumns = parse(textOf(copy, 'claims.csv')).map((cells) => cells.slice(0, 7));
    expect(firstColumns).toEqual(parse(textOf(stored, 'claims.csv')));
    expect(readResults(copy)).toEqual(readResults(stored));
  });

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
