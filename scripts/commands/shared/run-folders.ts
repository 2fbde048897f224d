// The default places of results and reports, below the current folder.

import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../../../datasets/input-error.ts';
import { RUN_FILE } from '../../../results/store/files.ts';
import { readRunRecord } from '../../../results/store/read.ts';

const RESULTS = join('results', 'runs');
const REPORTS = join('reports', 'runs');

function timeStamp(): string {
  return new Date().toISOString().replace(/[:.]/g, '-');
}

export function newResultsFolder(): string {
  return join(RESULTS, timeStamp());
}

export function newReportFolder(): string {
  return join(REPORTS, timeStamp());
}

/** A run in the default place keeps its name; any other gets a new folder. */
export function defaultReportFolder(results: string): string {
  return dirname(resolve(results)) === resolve(RESULTS) ? join(REPORTS, basename(resolve(results))) : newReportFolder();
}

export function latestRun(state: 'finished' | 'unfinished'): string {
  const folders = (existsSync(RESULTS) ? readdirSync(RESULTS) : []).sort().map((name) => join(RESULTS, name));
  const latest = folders.findLast(
    (folder) => existsSync(join(folder, RUN_FILE)) && readRunRecord(folder).complete === (state === 'finished'),
  );
  if (!latest) throw new InputError(`${RESULTS} holds no ${state} run; name the results folder`);
  return latest;
}
