import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Results } from '../format/results.ts';
import type { RunRecord } from '../format/run-record.ts';
import { formatChoices, formatClaims } from './claim-files.ts';
import {
  CLAIMS_FILE,
  experimentFile,
  OUTLINE_FILE,
  RUN_FILE,
  SAMPLES_FILE,
  SENSITIVITY_FILE,
  writeAtomically,
} from './files.ts';
import { formatRows } from './tables.ts';

export function writeRunRecord(folder: string, run: RunRecord): void {
  writeAtomically(join(folder, RUN_FILE), `${JSON.stringify(run, null, 2)}\n`);
}

export function writeResults(folder: string, results: Results): void {
  const { run, outline, rows, samples } = results;
  for (const { id } of outline.experiments) {
    writeAtomically(
      join(folder, experimentFile(id, run.formatVersion)),
      formatRows(rows.filter(({ experiment }) => experiment === id)),
    );
  }
  const lines = samples.map((series) => `${JSON.stringify(series)}\n`);
  writeAtomically(join(folder, SAMPLES_FILE), gzipSync(lines.join(''), { level: 9 }));
  writeVerdicts(folder, results);
}

/** All that is derived from the measurements. run.json goes last, so a folder that calls itself complete is. */
export function writeVerdicts(folder: string, { run, outline, claims, sensitivity }: Results): void {
  writeAtomically(join(folder, CLAIMS_FILE), formatClaims(claims));
  writeAtomically(join(folder, SENSITIVITY_FILE), formatChoices(sensitivity));
  writeAtomically(join(folder, OUTLINE_FILE), `${JSON.stringify(outline)}\n`);
  writeRunRecord(folder, run);
}

/** The names of the files that `writeResults` makes. */
export function filesOf({ run, outline }: Results): string[] {
  const tables = outline.experiments.map(({ id }) => experimentFile(id, run.formatVersion));
  return [...tables, SAMPLES_FILE, CLAIMS_FILE, SENSITIVITY_FILE, OUTLINE_FILE, RUN_FILE];
}
