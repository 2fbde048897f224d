// Compiles a C++ program of examples/, or takes it from the user's cache.

import { spawnSync } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { accessSync, constants, existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, machine, release } from 'node:os';
import { dirname, join } from 'node:path';
import { cacheFolder } from '../../datasets/cache-folder.ts';

const FLAGS = ['-std=c++17', '-O2'];

interface Compiler {
  readonly program: string;
  readonly flags: readonly string[];
  readonly version: string;
}

/** As for make, CXX may hold options or a wrapper. A path with spaces needs quotes only beside other words. */
const wordsOf = (command: string): string[] =>
  existsSync(command)
    ? [command]
    : (command.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));

function findCompiler(): Compiler | string {
  const named = process.env.CXX?.trim();
  for (const [program, ...options] of named ? [wordsOf(named)] : [['c++'], ['g++'], ['clang++']]) {
    const { error, stdout } = spawnSync(program, [...options, '--version'], { encoding: 'utf8' });
    if (!error) return { program, flags: [...options, ...FLAGS], version: stdout };
  }
  if (named) return `the compiler that CXX names, ${named}, cannot be started`;
  return 'no C++ compiler is on the path; install g++ or clang++, or name one in CXX';
}

const digestOf = (content: string | Uint8Array): Buffer => createHash('sha256').update(content).digest();
const DIGEST_BYTES = 32;

/** Makes `binary` from the first of the sources, which includes the others. Returns the reason if it cannot. */
export function compileCpp(sources: readonly string[], binary: string): string | undefined {
  const compiler = findCompiler();
  if (typeof compiler === 'string') return compiler;
  // The machines of a cluster share a home folder, but need not share a processor or a system.
  const key = [sources.map((path) => readFileSync(path, 'utf8')), compiler, machine(), release(), cpus()[0]?.model];
  const cached = join(cacheFolder('programs'), digestOf(JSON.stringify(key)).toString('hex'));
  const program = readCached(cached);
  if (program) writeFileSync(binary, program, { mode: 0o700 });
  else {
    const { status, stderr } = spawnSync(compiler.program, [...compiler.flags, sources[0], '-o', binary]);
    if (status !== 0) {
      rmSync(binary, { force: true });
      const lines = String(stderr).trim().split('\n');
      const cause = lines.find((line) => line.includes('error')) ?? lines[0];
      return `${compiler.program} cannot compile ${sources[0]}: ${cause}`;
    }
    keep(binary, cached);
  }
  try {
    accessSync(binary, constants.X_OK);
    return undefined;
  } catch {
    rmSync(binary, { force: true });
    return `no program can run in ${dirname(binary)}; name another temporary folder in TMPDIR`;
  }
}

/** A cached file is the program after its digest, so a damaged one is compiled again. */
function readCached(path: string): Buffer | undefined {
  try {
    const content = readFileSync(path);
    const program = content.subarray(DIGEST_BYTES);
    return digestOf(program).equals(content.subarray(0, DIGEST_BYTES)) ? program : undefined;
  } catch {
    return undefined;
  }
}

/** Renamed into place, so that runs at the same time see a whole file or none. */
function keep(binary: string, path: string): void {
  const own = `${path}.${randomUUID()}`;
  try {
    const program = readFileSync(binary);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(own, Buffer.concat([digestOf(program), program]));
    renameSync(own, path);
  } catch {
    // Without a cache, each run compiles.
    if (existsSync(own)) rmSync(own);
  }
}
