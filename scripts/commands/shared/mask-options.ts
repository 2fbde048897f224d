// The options that say which pixels of a file are the foreground, for every command that reads images.

import { type Command, Option } from 'commander';
import {
  assertConsistent,
  FOREGROUNDS,
  type MaskOptions,
  type ValueRange,
} from '../../../datasets/images/mask-options.ts';
import { InputError } from '../../../datasets/input-error.ts';
import { oneOf, parseList, wholeNumber } from './options.ts';

const NUMBER = /[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/i.source;
const RANGE = new RegExp(`^(${NUMBER})(?:[-–](${NUMBER}))?$`, 'i');

/** `1,3,10-20` or `-5--1`, sorted, and joined where they overlap. */
export function parseValues(text: string): ValueRange[] {
  const ranges = parseList(text).map((part): ValueRange => {
    const [, first, last = first] = RANGE.exec(part) ?? [];
    if (Number(first) <= Number(last)) return [Number(first), Number(last)];
    throw new InputError(`--values takes numbers and ranges, lowest first, such as 1,3,10-20, not "${text}"`);
  });
  const joined: ValueRange[] = [];
  for (const [lowest, highest] of ranges.sort((a, b) => a[0] - b[0])) {
    const last = joined.at(-1);
    if (last && lowest <= last[1]) joined[joined.length - 1] = [last[0], Math.max(last[1], highest)];
    else joined.push([lowest, highest]);
  }
  return joined;
}

function storedNumber(option: string, others = ''): (text: string) => number {
  return (text) => {
    if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
    throw new InputError(`${option} takes a number in the file's stored values${others}, not "${text}"`);
  };
}

function parseNodata(text: string): number | 'none' {
  if (text === 'none') return text;
  if (/^[-+]?inf$/i.test(text)) return Number(text.replace(/inf/i, 'Infinity'));
  return /^nan$/i.test(text) ? Number.NaN : storedNumber('--nodata', ', nan or none')(text);
}

/** The action finds them, checked, in the option `mask`. */
export function addMaskOptions(command: Command): Command {
  // `compare` has a --threshold of its own, for times.
  const threshold = command.options.some(({ long }) => long === '--threshold') ? '--mask-threshold' : '--threshold';
  const option = (flags: string, help: string, parse: (text: string) => unknown): Option =>
    new Option(flags, help).argParser(parse).helpGroup('Mask options:');
  const options: Record<keyof MaskOptions, Option> = {
    foreground: option(
      `--foreground <${FOREGROUNDS.join('|')}>`,
      'a side of the threshold, every value but 0, or what is not transparent (default: dark)',
      oneOf('--foreground', FOREGROUNDS),
    ),
    threshold: option(`${threshold} <n>`, "split the stored values after n (default: Otsu's)", storedNumber(threshold)),
    values: option('--values <list>', 'take these stored values or palette indexes, such as 1,3,10-20', parseValues),
    nodata: option('--nodata <n|none>', "the value that is no data (default: the file's tag and mask)", parseNodata),
    band: option('--band <n>', 'read this band alone, from 1', wholeNumber('--band', 1)),
    page: option('--page <n>', 'read this page or frame, from 1', wholeNumber('--page', 1)),
  };
  for (const each of Object.values(options)) command.addOption(each);
  return command.hook('preAction', () => {
    const given = Object.entries(options).map(([name, each]) => [name, command.getOptionValue(each.attributeName())]);
    const mask: MaskOptions = Object.fromEntries(given);
    assertConsistent(mask);
    command.setOptionValue('mask', mask);
  });
}
