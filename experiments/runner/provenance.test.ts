import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { hashCode } from './provenance.ts';

test.each([
  ['dist/a.js', true],
  ['examples/a.py', true],
  ['examples/a.cpp', true],
  ['examples/a.hpp', true],
  ['dist/a.d.ts', false],
])('a change to %s changes the hash of the code: %s', (file, matters) => {
  const root = mkdtempSync(join(tmpdir(), 'quadbench-test-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const folder of ['dist', 'examples']) mkdirSync(join(root, folder));
  const hashes = ['before', 'after'].map((text) => {
    writeFileSync(join(root, file), text);
    return hashCode(join(root, 'dist'));
  });
  expect(hashes[0] !== hashes[1]).toBe(matters);
});
