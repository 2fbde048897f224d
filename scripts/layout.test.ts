// The import rules of docs/architecture.md.

import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import { describe, expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../datasets/package-root.ts';

const PACKAGES = 'packages';
const STAGES = ['algorithms', 'datasets', 'results', 'experiments', 'reports', 'scripts'];

const SOURCES = new Map(
  STAGES.flatMap((stage) =>
    readdirSync(`${PACKAGE_ROOT}/${stage}`, { recursive: true, encoding: 'utf8' })
      .filter((file) => /(?<!\.test|\.testing)\.ts$/.test(file))
      .map((file) => `${stage}/${file.replaceAll(sep, '/')}`),
  ).map((file) => [file, readFileSync(`${PACKAGE_ROOT}/${file}`, 'utf8')]),
);

/** Each file's imports, of types too. */
const IMPORTS = new Map(
  [...SOURCES].map(([file, source]) => [
    file,
    [...source.matchAll(/(?:^(?:import|export|\}) [^'\n]*from |import\(|^import )'([^']+)'/gm)].map(([, specifier]) =>
      specifier.startsWith('.') ? posix.join(posix.dirname(file), specifier) : PACKAGES,
    ),
  ]),
);

/** What the files below `folder` import from beside it: the names one level below `parent`. */
function importsOf(folder: string) {
  const parent = folder.slice(0, folder.lastIndexOf('/') + 1);
  const targets = [...IMPORTS].flatMap(([file, targets]) => (file.startsWith(`${folder}/`) ? targets : []));
  const names = targets.flatMap((target) =>
    target.startsWith(parent) ? target.slice(parent.length).split('/')[0] : [],
  );
  return [...new Set(names)].filter((name) => parent + name !== folder).sort();
}

const foldersIn = (parent: string) => [
  ...new Set([...SOURCES.keys()].flatMap((file) => new RegExp(`^${parent}/[^/]+(?=/)`).exec(file)?.[0] ?? [])),
];

test.each([
  ['algorithms', []],
  ['datasets', ['algorithms', PACKAGES]],
  ['results', [PACKAGES]],
  ['experiments', ['algorithms', 'datasets', PACKAGES, 'results']],
  ['reports', [PACKAGES, 'results']],
  ['algorithms/core', []],
  ['results/format', []],
  ['results/store', ['format']],
  ['results/analysis', ['format', 'store']],
  ['experiments/framework', []],
  ['experiments/oracles', []],
  ['experiments/tasks', ['framework', 'oracles']],
  ['experiments/contenders', ['framework', 'oracles', 'tasks']],
  ['experiments/studies', ['contenders', 'framework', 'oracles', 'tasks']],
  ['experiments/runner', ['framework', 'oracles', 'plugin.ts', 'studies']],
  ['scripts/terminal', []],
  ['scripts/commands', ['terminal']],
])('%s imports only %j from beside it', (folder, allowed) => {
  expect(importsOf(folder)).toEqual(allowed);
});

test.each(foldersIn('experiments/studies'))('%s imports no other study', (study) => {
  expect(importsOf(study)).toEqual(['papers.ts']);
});

test('the runner knows the studies through their catalog alone', () => {
  const targets = [...IMPORTS].flatMap(([file, targets]) => (file.startsWith('experiments/runner/') ? targets : []));
  expect(new Set(targets.filter((target) => target.includes('/studies/')))).toEqual(
    new Set(['experiments/studies/catalog.ts']),
  );
});

test('no file imports itself by way of others, even for a type', () => {
  const cleared = new Set<string>();
  const cycles: string[] = [];
  const visit = (file: string, path: string[]) => {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(' → '));
    if (path.includes(file) || cleared.has(file)) return;
    for (const target of IMPORTS.get(file) ?? []) visit(target, [...path, file]);
    cleared.add(file);
  };
  for (const file of IMPORTS.keys()) visit(file, []);
  expect(cycles).toEqual([]);
});

describe('the source', () => {
  const linesWhere = (isWrong: (line: string) => boolean) =>
    [...SOURCES].flatMap(([file, source]) =>
      source.split('\n').flatMap((line, index) => (isWrong(line) ? `${file}:${index + 1}` : [])),
    );

  test('has no line that the formatter leaves far too long', () => {
    expect(linesWhere((line) => line.length > 124)).toEqual([]);
  });
});
