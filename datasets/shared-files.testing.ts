import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';

/** The folder that holds usc-sipi/, inputs/ and masks/, which are not redistributed. Without it their tests skip. */
export const SHARED = process.env.QUADBENCH_SHARED;

export const sharedPath = (...parts: string[]) => join(SHARED ?? '', ...parts);

/** The rows of a folder's expected.csv, with numbers as numbers. */
export function expectedRows(folder: 'usc-sipi' | 'inputs' | 'masks' | 'formats') {
  if (!SHARED) return [];
  return parse(readFileSync(sharedPath(folder, 'expected.csv')), { columns: true, cast: true });
}
