// Whatever way a plug-in reaches its code, each commit gets its own version of it, or a refusal with the cure.

import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { CLI, scratch, startQuadbench } from '../../cli.testing.ts';
import { repository, spinning } from './repository.testing.ts';

// The compiled modules, since a checkout starts compiled helpers.
const compiled = (name: string) => import(new URL(`../experiments/runner/compare/${name}.js`, pathToFileURL(CLI)).href);
const { checkOut, openProject } = await compiled('checkout');
const { resolveCommit } = await compiled('git');

type Repository = ReturnType<typeof repository>;

afterEach(() => vi.restoreAllMocks());
vi.stubEnv('npm_config_offline', 'true');
vi.stubEnv('npm_config_update_notifier', 'false');

const PLUGIN = (module: string) => `export { spin } from '${module}';\n`;
const LIBRARY = { name: 'library', version: '1.0.0', type: 'module', main: 'index.js' };
const COPY = (from: string, to: string) => `node -e "fs.cpSync('${from}', '${to}')"`;

/** The turns of the `spin` that a checkout's plug-in really loads. */
async function turnsIn({ cwd }: { cwd: string }, reference?: string, plugin = 'plugin.js') {
  vi.spyOn(process, 'cwd').mockReturnValue(cwd);
  const project = openProject([join(cwd, plugin)]);
  vi.restoreAllMocks();
  const revision = { commit: reference && resolveCommit(cwd, reference), label: reference ?? 'the working tree' };
  const [file] = (await checkOut(project, revision, join(scratch(), 'side'))).build.plugins;
  const source = readFileSync(file, 'utf8');
  const installed = /from "(file:.*)"/.exec(source)?.[1];
  return Number(/i < (\d+)/.exec(installed ? readFileSync(new URL(installed), 'utf8') : source)?.[1]);
}

const bothSides = (project: Repository, plugin?: string) =>
  Promise.all([turnsIn(project, 'HEAD', plugin), turnsIn(project, undefined, plugin)]);

test.each([
  ['a workspace', { workspaces: ['library'] }],
  ['a file: link', { dependencies: { library: 'file:library' } }],
])('each side builds its own package of %s', async (_, manifest) => {
  const project = repository({
    'package.json': manifest,
    'plugin.js': PLUGIN('library'),
    'library/package.json': { ...LIBRARY, main: 'dist/a.js', scripts: { build: COPY('index.js', 'dist/a.js') } },
    'library/index.js': spinning(1),
    'library/dist/a.js': spinning(7),
  });
  project.npm('install');
  project.commit();
  project.write({ 'library/index.js': spinning(9) });
  expect(await bothSides(project)).toEqual([1, 9]);
});

test('each side builds a git-ignored plug-in, in a package below the root too', async () => {
  const project = repository({
    'bench/package.json': { scripts: { build: COPY('a.js', 'dist/a.js') } },
    'bench/a.js': spinning(1),
    'bench/dist/a.js': spinning(7),
  });
  project.commit();
  project.write({ 'bench/a.js': spinning(12) });
  expect(await bothSides(project, 'bench/dist/a.js')).toEqual([1, 12]);
});

test('each side gets the packages of its own lock file, whichever are installed', async () => {
  const [project, library] = [repository({ 'package.json': {}, 'plugin.js': PLUGIN('library') }), repository()];
  for (const turns of [1, 2]) {
    library.write({ 'package.json': { ...LIBRARY, version: `${turns}.0.0` }, 'index.js': spinning(turns) });
    project.npm('install', library.npm('pack', '--pack-destination', project.cwd).trim());
    project.commit();
  }
  expect(await turnsIn(project, 'HEAD')).toBe(2);
  project.git('checkout', 'HEAD~', '--', '.');
  expect(await bothSides(project)).toEqual([2, 1]);
});

test("a build cannot reach the working tree's caches", async () => {
  const cache = 'node_modules/.cache/a.js';
  const project = repository({
    'package.json': { scripts: { build: `${COPY('a.js', cache)} && ${COPY(cache, 'dist/a.js')}` } },
    'a.js': spinning(1),
    [cache]: 'untouched',
  });
  expect(await turnsIn(project, undefined, 'dist/a.js')).toBe(1);
  expect(readFileSync(join(project.cwd, cache), 'utf8')).toBe('untouched');
});

test("a link within the repository leads to the side's own file", async () => {
  const project = repository({ 'plugin.js': PLUGIN('./link.js'), 'spin.js': spinning(1) });
  symlinkSync('spin.js', join(project.cwd, 'link.js'));
  project.commit();
  project.write({ 'spin.js': spinning(2) });
  expect(await bothSides(project)).toEqual([1, 2]);
});

describe('a submodule', () => {
  function withSubmodule() {
    const library = repository({ 'index.js': spinning(1) });
    library.commit();
    const project = repository({ 'plugin.js': PLUGIN('./vendor/library/index.js') });
    project.git('submodule', 'add', library.cwd, 'vendor/library');
    project.commit();
    library.write({ 'index.js': spinning(2) });
    library.commit();
    project.git('submodule', 'update', '--remote');
    return project;
  }

  test('is at the commit of each side, even once it has been removed', async () => {
    const project = withSubmodule();
    expect(await bothSides(project)).toEqual([1, 2]);
    project.git('rm', '--force', 'vendor/library');
    expect(await turnsIn(project, 'HEAD')).toBe(1);
  });

  test('is refused where it lags behind, is missing or lacks the commit', async () => {
    const project = withSubmodule();
    project.commit();
    project.git('-C', 'vendor/library', 'checkout', 'HEAD~');
    await expect(turnsIn(project)).rejects.toThrow(/vendor\/library is not at the commit .*git submodule update/);

    const clone = { cwd: scratch() };
    project.git('clone', '.', clone.cwd);
    for (const reference of ['HEAD', undefined]) {
      await expect(turnsIn(clone, reference)).rejects.toThrow(/vendor\/library is missing.*--init --recursive/);
    }
    const url = pathToFileURL(project.git('config', 'submodule.vendor/library.url').trim()).href;
    project.git('-C', clone.cwd, 'clone', '--depth', '1', url, 'vendor/library');
    await expect(turnsIn(clone, 'HEAD~')).rejects.toThrow(/vendor\/library lacks its commit .*git fetch origin/);
  });
});

test('a commit that cannot be found is refused with the cause', () => {
  const project = repository();
  project.commit();
  project.git('branch', 'other');
  project.commit();
  const shallow = scratch();
  project.git('clone', '--depth', '1', '--no-single-branch', pathToFileURL(project.cwd).href, shallow);
  expect(() => resolveCommit(project.cwd, 'none')).toThrow('"none" is no branch, tag or commit');
  expect(() => resolveCommit(shallow, 'HEAD~2')).toThrow(/shallow clone.*--unshallow.*fetch-depth: 0/);
  expect(() => resolveCommit(shallow, 'other')).toThrow('name it as origin/other');
});

test('code that would be the same for every commit is refused', async () => {
  const outside = repository({ 'package.json': LIBRARY, 'index.js': spinning(1) });
  const project = repository({ 'spin.js': spinning(1), 'dist/a.js': spinning(1), 'node_modules/.keep': '' });
  symlinkSync(outside.cwd, join(project.cwd, 'node_modules/library'));
  for (const module of ['library', join(project.cwd, 'spin.js')]) {
    project.write({ 'plugin.js': PLUGIN(module) });
    await expect(turnsIn(project)).rejects.toThrow(/would run the same .*\.js for every commit/);
  }
  rmSync(join(project.cwd, 'node_modules'), { recursive: true });
  await expect(turnsIn(project, undefined, 'dist/a.js')).rejects.toThrow(/no plug-in dist.a.js.*add a build script/);
  project.write({ 'plugin.js': PLUGIN('./dist/a.js') });
  await expect(turnsIn(project)).rejects.toThrow(/Could not resolve "\.\/dist\/a.js".*must be committed/);
});

test('a build that fails is quoted', async () => {
  const project = repository({ 'package.json': { scripts: { build: 'echo error: no compiler && exit 3' } } });
  await expect(turnsIn(project)).rejects.toThrow('does not build: `npm run build` failed. error: no compiler');
});

test('a sparse checkout gives both sides the files that are not on the disk', async () => {
  const project = repository({ 'plugin.js': PLUGIN('./far/spin.js'), 'far/spin.js': spinning(3), 'near/a': '' });
  project.commit();
  project.git('sparse-checkout', 'set', '--sparse-index', 'near');
  expect(await bothSides(project)).toEqual([3, 3]);
  expect(existsSync(join(project.cwd, 'far'))).toBe(false);
});

test.skipIf(spawnSync('pnpm', ['--version']).error)('pnpm builds the members of a workspace', async () => {
  const project = repository({
    'pnpm-workspace.yaml': 'packages: [library, bench]',
    'bench/package.json': { name: 'bench', dependencies: { library: 'workspace:*' } },
    'bench/plugin.js': PLUGIN('library'),
    'library/package.json': { ...LIBRARY, main: 'dist/a.js', scripts: { build: COPY('index.js', 'dist/a.js') } },
    'library/index.js': spinning(1),
  });
  spawnSync('pnpm', ['install', '--offline'], { cwd: project.cwd });
  project.commit();
  project.write({ 'library/index.js': spinning(9) });
  expect(await bothSides(project, 'bench/plugin.js')).toEqual([1, 9]);
});

test('a commit does not borrow packages that the working tree has patched', async () => {
  const project = repository({ 'package.json': {}, 'plugin.js': PLUGIN('library') });
  const library = repository({ 'package.json': LIBRARY, 'index.js': spinning(1) });
  project.npm('install', library.npm('pack', '--pack-destination', project.cwd).trim());
  project.commit();
  project.write({
    'package.json': { patchedDependencies: { 'library@1.0.0': 'patches/library@1.0.0.patch' } },
    'node_modules/library/index.js': spinning(2),
  });
  expect(await turnsIn(project, 'HEAD')).toBe(1);
});

test("Plug'n'Play is refused by name", async () => {
  const project = repository({ 'package.json': {}, 'yarn.lock': '', '.pnp.cjs': '', 'plugin.js': PLUGIN('library') });
  await expect(turnsIn(project)).rejects.toThrow(/Plug'n'Play.*nodeLinker: node-modules/);
});

test.runIf(process.platform === 'linux')('a build script ends with a gate that is killed', async () => {
  const note = join(scratch(), 'pid');
  const build = `node -e "fs.writeFileSync('${note}', '' + process.pid); setTimeout(() => {}, 60000)" && true`;
  const project = repository({ 'package.json': { scripts: { build } }, 'plugin.js': '' });
  project.commit();
  const { child } = startQuadbench(['compare', '--against', 'HEAD', '--plugin', 'plugin.js'], { cwd: project.cwd });
  await vi.waitFor(() => expect(readFileSync(note, 'utf8')).toMatch(/\d/), { timeout: 30_000 });
  const command = `/proc/${readFileSync(note, 'utf8')}/cmdline`;
  child.kill('SIGKILL');
  await vi.waitFor(() => expect(existsSync(command) ? readFileSync(command, 'utf8') : '').toBe(''), {
    timeout: 20_000,
  });
});
