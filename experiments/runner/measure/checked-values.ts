// A plug-in may be plain JavaScript, so each value that it returns is checked before anything rests on it.

import { inspect } from 'node:util';
import type { Answer, Metrics, Trial } from '../../framework/task.ts';
import { ContenderFailure } from './failure.ts';

export const NOT_SYNCHRONOUS = 'the clock would stop before its work is done. Do what needs `await` in setUp';

export function refuse(source: string, value: unknown, expected: string): never {
  if (value instanceof Promise) {
    value.catch(() => undefined);
    throw new ContenderFailure('threw', `${source} returned a promise, but must be synchronous: ${NOT_SYNCHRONOUS}`);
  }
  const shown = inspect(value, { depth: 0, maxArrayLength: 3, maxStringLength: 40, breakLength: Infinity });
  throw new ContenderFailure('threw', `${source} gave ${shown}, where ${expected} is needed`);
}

const isRecord = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && !(value instanceof Promise);

export function checkedBytes(source: string, bytes: number): number {
  return Number.isFinite(bytes) && bytes >= 0 ? bytes : refuse(source, bytes, 'a number of bytes');
}

export function checkedAnswer(source: string, answer: Answer): Answer {
  return ArrayBuffer.isView(answer) ? answer : refuse(source, answer, 'an Int32Array or a Uint8Array');
}

export function checkedSize(source: string, size = 1): number {
  return Number.isFinite(size) && size > 0 ? size : refuse(source, size, 'a positive number');
}

export function checkedTrial(trial: Trial): Trial {
  if (typeof trial.run !== 'function' || typeof trial.check !== 'function') {
    refuse('prepare', trial, 'an object with run and check');
  }
  checkedSize("the trial's size", trial.size);
  return trial;
}

export function checkedResult(result: ReturnType<Trial['check']>): ReturnType<Trial['check']> {
  if (!isRecord(result)) refuse('check', result, '{ answer, checksum }');
  if (Number.isNaN(result.checksum)) refuse("check's checksum", result.checksum, 'a number');
  checkedAnswer("check's answer", result.answer);
  return result;
}

/** Copies the fields that are stored, so that nothing else has to pass between processes. */
export function checkedMetrics(metrics: Metrics): Metrics {
  if (!isRecord(metrics)) refuse('metrics', metrics, 'an object');
  const entries = Object.entries(metrics).map(([name, metric]) => {
    if (!/^\P{Cc}+$/u.test(name) || name === 'time' || name === 'accesses') {
      refuse('metrics', name, 'a printable name other than time and accesses');
    }
    if (!isRecord(metric)) refuse(`the metric ${name}`, metric, '{ value, unit }');
    const { value, unit } = metric;
    if (typeof unit !== 'string') refuse(`the unit of the metric ${name}`, unit, 'a string');
    if (unit === 'bytes') checkedBytes(`the metric ${name}`, value);
    if (!Number.isFinite(value)) refuse(`the metric ${name}`, value, 'a finite number');
    return [name, { value, unit }];
  });
  return Object.fromEntries(entries);
}
