// Parsers for option values. Each throws an InputError that names the option and what it takes.

import { MAX_LEVEL } from '../../../algorithms/core/bitmap.ts';
import { InputError } from '../../../datasets/input-error.ts';

export function wholeNumber(option: string, min: number, max = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : Number.NaN;
    if (value >= min && value <= max) return value;
    const range = max === Number.MAX_SAFE_INTEGER ? `${min} up` : `${min} to ${max}`;
    throw new InputError(`${option} takes a whole number from ${range}, not "${text}"`);
  };
}

export function positiveNumber(option: string): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (value > 0 && Number.isFinite(value)) return value;
    throw new InputError(`${option} takes a number above 0, not "${text}"`);
  };
}

export function oneOf<Choice>(option: string, choices: readonly Choice[]): (text: string) => Choice {
  return (text) => {
    const choice = choices.find((each) => `${each}` === text);
    if (choice !== undefined) return choice;
    throw new InputError(`${option} takes ${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}, not "${text}"`);
  };
}

export function parseList(text: string): string[] {
  return [...new Set(text.split(',').map((item) => item.trim()))];
}

/** `6`, `3-10` or `4,6,8-10`. */
export function parseLevels(text: string): number[] {
  const levels = new Set<number>();
  for (const part of parseList(text)) {
    const [, first, last = first] = /^(\d+)(?:[-–](\d+))?$/.exec(part) ?? [];
    if (!(Number(first) >= 1 && Number(first) <= Number(last) && Number(last) <= MAX_LEVEL)) {
      throw new InputError(
        `--levels takes levels from 1 to ${MAX_LEVEL}, lowest first, such as 6, 3-10 or 4,8, not "${text}"`,
      );
    }
    for (let level = Number(first); level <= Number(last); level++) levels.add(level);
  }
  return [...levels].sort((a, b) => a - b);
}

export function parseShard(text: string): { index: number; count: number } {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InputError(`--shard takes I/N with I from 1 to N, such as 2/4, not "${text}"`);
}
