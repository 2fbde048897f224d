import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { TIMING_FLAGS } from './worker-process.ts';

const node = (flags: readonly string[], script: string) =>
  execFileSync(process.execPath, [...flags, '--eval', script], { encoding: 'utf8' });

test('V8 knows each flag, and ends up with no compiler or collector in the background', () => {
  const values = node([...TIMING_FLAGS, '--print-flag-values'], '')
    .replaceAll('_', '-')
    .split('\n');
  const implied = ['--no-concurrent-marking', '--no-concurrent-sweeping', '--no-parallel-scavenge'];
  expect(values).toEqual(expect.arrayContaining([...TIMING_FLAGS, ...implied]));
});

test('the flags change what V8 does', () => {
  const script = `
    const binary = Buffer.from('0061736d0100000001040160000003020100070501016600000a040102000b', 'hex');
    const { f } = new WebAssembly.Instance(new WebAssembly.Module(binary)).exports;
    f();
    for (let turn = 0; turn < 3e6; turn++);
    console.log('facts', typeof gc, %IsConcurrentRecompilationSupported(), %IsLiftoffFunction(f));`;
  const facts = (flags: readonly string[]) => {
    const output = node([...flags, '--allow-natives-syntax', '--trace-osr'], script);
    return [/facts (.*)/.exec(output)?.[1], /OSR - compilation started/.test(output)];
  };
  expect(facts([])).toEqual(['undefined true true', true]);
  expect(facts(TIMING_FLAGS)).toEqual(['function false false', false]);
});
