import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { join, sep } from 'node:path';
import { PACKAGE_ROOT, packageVersion } from '../../datasets/package-root.ts';
import type { Machine, RunRecord } from '../../results/format/run-record.ts';
import { sha256 } from './measure/digest.ts';
import type { Plugins } from './plugins/load.ts';

export function describeMachine(): Machine {
  return {
    cpu: cpus()[0]?.model.trim() ?? 'unknown',
    cores: availableParallelism(),
    memoryBytes: totalmem(),
    platform: `${process.platform} ${process.arch}`,
    node: process.versions.node,
    v8: process.versions.v8,
  };
}

/** SHA-256 of a build, with the programs in other languages that its contenders run from examples/. */
export function hashCode(folder: string): string {
  const hashes = (place: string, pattern: RegExp): string[] =>
    (existsSync(place) ? readdirSync(place, { recursive: true, encoding: 'utf8' }) : [])
      .filter((file) => pattern.test(file))
      .map((file) => `${file.replaceAll(sep, '/')} ${sha256(readFileSync(join(place, file)))}`)
      .sort();
  return sha256([...hashes(folder, /\.js$/), ...hashes(join(folder, '../examples'), /\.(py|cpp|hpp)$/)].join('\n'));
}

export function describeCode({ compiled, build }: Plugins): RunRecord['code'] {
  return {
    version: packageVersion(),
    commit: currentCommit(),
    hash: hashCode(build.folder),
    plugins: compiled.map(({ name, hash }) => ({ name, hash })),
  };
}

/** Null in an installed package, where git would describe the user's own repository. */
function currentCommit(): string | null {
  if (!existsSync(join(PACKAGE_ROOT, '.git'))) return null;
  try {
    const describe = ['describe', '--always', '--dirty', '--abbrev=12', '--exclude=*'];
    return execFileSync('git', describe, { cwd: PACKAGE_ROOT, encoding: 'utf8', stdio: 'pipe' }).trim();
  } catch {
    return null;
  }
}
