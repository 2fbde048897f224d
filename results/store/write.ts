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

/** run.json goes last, so a folder that calls itself complete is. */
export function writeResults(folder: string, { run, outline, rows, samples, claims, sensitivity }: Results): void {
  for (const { id } of outline.experiments) {
    writeAtomically(
      join(folder, experimentFile(id, run.formatVersion)),
      formatRows(rows.filter(({ experiment }) => experiment === id)),
    );
  }
  writeAtomically(join(folder, CLAIMS_FILE), formatClaims(claims));
  writeAtomically(join(folder, SENSITIVITY_FILE), formatChoices(sensitivity));
  const lines = samples.map((series) => `${JSON.stringify(series)}\n`);
  writeAtomically(join(folder, SAMPLES_FILE), gzipSync(lines.join(''), { level: 9 }));
  writeAtomically(join(folder, OUTLINE_FILE), `${JSON.stringify(outline)}\n`);
  writeRunRecord(folder, run);
}
