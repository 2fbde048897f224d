// A folder of every released format version must open whole, for ever.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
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

test('version 1 opens whole: written again, every file is the same', () => {
  const [stored, copy] = [join(FIXTURES, 'v1'), scratch()];
  writeResults(copy, readResults(stored));
  expect(readdirSync(copy)).toEqual(readdirSync(stored));
  for (const name of readdirSync(stored)) expect(contentOf(copy, name), name).toEqual(contentOf(stored, name));
});
