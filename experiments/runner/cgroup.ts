import { readFileSync } from 'node:fs';
import { join } from 'node:path';

function textOf(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/**
 * The lowest memory limit, in bytes, of this process's control group and those above it, or Infinity. Node reads only
 * the process's own group, while Slurm and systemd set the limit on an ancestor.
 */
export function cgroupMemoryLimit(root = '/'): number {
  const limits = textOf(join(root, 'proc/self/cgroup'))
    .split('\n')
    .flatMap((line) => {
      const [, controllers, path] = /^\d+:([^:]*):(.*)$/.exec(line) ?? [];
      // Version 2 has one hierarchy, which names no controller.
      if (controllers !== '' && !controllers?.split(',').includes('memory')) return [];
      const files = controllers === '' ? ['memory.max', 'memory.high'] : ['memory.limit_in_bytes'];
      return path
        .split('/')
        .map((_, depth, names) => join(root, 'sys/fs/cgroup', controllers, ...names.slice(0, depth + 1)))
        .flatMap((group) => files.map((file) => Number(textOf(join(group, file)))));
    });
  return Math.min(...limits.filter((limit) => limit > 0));
}
