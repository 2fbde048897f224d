// What `npm run build` does after tsc: it makes the command executable, prepares the library for counting, and fills
// dist/node_modules.
//
// The packages below are large or bring many others, and quadbench needs little of each. So they are devDependencies,
// and the part that is needed ships in dist/node_modules, where Node looks first from any file of dist/.

import { createHash } from 'node:crypto';
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { PACKAGE_ROOT } from '../../datasets/package-root.ts';
import { instrumentAhead } from '../../experiments/runner/counting/instrumented.ts';

interface Bundle {
  /** What is bundled, where that is not the package's main file. */
  readonly entry?: string;
  readonly file: string;
  /** Packages that quadbench depends on in any case. */
  readonly external?: string[];
}

/** Packages that become one file, with all that they import. */
const BUNDLED: Readonly<Record<string, Bundle>> = {
  '@stdlib/stats-base-dists-chisquare-cdf': { file: 'index.cjs' },
  '@stdlib/stats-base-dists-t-quantile': { file: 'index.cjs' },
  'cli-progress': { file: 'index.cjs' },
  pdfkit: { entry: './node_modules/pdfkit/js/pdfkit.browser.mjs', file: 'pdfkit.browser.mjs', external: ['fontkit'] },
  'tar-stream': { file: 'index.cjs' },
};

/** Packages of data, and the files that are read from each. */
const COPIED: Readonly<Record<string, readonly string[]>> = {
  '@expo-google-fonts/arimo': ['400Regular/Arimo_400Regular.ttf', '700Bold/Arimo_700Bold.ttf', 'LICENSE_FONT'],
  'world-atlas': ['land-10m.json'],
};

const TARGET = join(PACKAGE_ROOT, 'dist/node_modules');
const STAMP = join(TARGET, 'made-from.sha256');

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
}

const installed = (name: string): string => join(PACKAGE_ROOT, 'node_modules', name);
const manifestIn = (folder: string): Manifest => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** Each distinct licence or notice once, under the names of the packages that carry it. */
function licencesOf(folders: readonly string[]): string {
  const carriers = new Map<string, string[]>();
  for (const folder of folders) {
    const { name, version } = manifestIn(folder);
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
    if (files.length === 0) throw new Error(`${name} has no licence file, so it cannot ship inside quadbench`);
    for (const file of files) {
      const text = readFileSync(join(folder, file), 'utf8');
      carriers.set(text, [...(carriers.get(text) ?? []), `${name} ${version}`]);
    }
  }
  return [...carriers].map(([text, names]) => `${names.join('\n')}\n\n${text}`).join(`\n${'='.repeat(80)}\n\n`);
}

function writeManifestAndLicences(name: string, sources: readonly string[], main?: string): void {
  const { version, license } = manifestIn(installed(name));
  writeFileSync(join(TARGET, name, 'package.json'), `${JSON.stringify({ name, version, license, main }, null, 2)}\n`);
  writeFileSync(join(TARGET, name, 'LICENSE'), licencesOf(sources));
}

async function bundle(name: string, { entry = name, file, external }: Bundle): Promise<void> {
  const { build } = await import('esbuild');
  const { metafile } = await build({
    absWorkingDir: PACKAGE_ROOT,
    entryPoints: [entry],
    outfile: join(TARGET, name, file),
    bundle: true,
    external,
    format: file.endsWith('.mjs') ? 'esm' : 'cjs',
    platform: 'node',
    target: 'node20',
    legalComments: 'eof',
    // A checkout that links to another's packages must get the same bytes.
    preserveSymlinks: true,
    metafile: true,
    logLevel: 'error',
  });
  const folders = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  const sources = [...new Set(folders)].sort().map((folder) => join(PACKAGE_ROOT, folder));
  writeManifestAndLicences(name, sources, file);
}

function copy(name: string, files: readonly string[]): void {
  for (const file of files) cpSync(join(installed(name), file), join(TARGET, name, file));
  writeManifestAndLicences(name, [installed(name)]);
}

/** Changes with this file, and with the packages that are wanted or installed. */
function hashOfInputs(): string {
  const locks = ['package-lock.json', 'node_modules/.package-lock.json'].map((file) => join(PACKAGE_ROOT, file));
  const hash = createHash('sha256');
  for (const file of [fileURLToPath(import.meta.url), ...locks.filter(existsSync)]) hash.update(readFileSync(file));
  return hash.digest('hex');
}

chmodSync(join(PACKAGE_ROOT, 'dist/scripts/cli.js'), 0o755);
instrumentAhead();

const inputs = hashOfInputs();
if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== inputs) {
  rmSync(TARGET, { recursive: true, force: true });
  mkdirSync(TARGET);
  await Promise.all(Object.entries(BUNDLED).map(([name, how]) => bundle(name, how)));
  for (const [name, files] of Object.entries(COPIED)) copy(name, files);
  writeFileSync(STAMP, inputs);
}
