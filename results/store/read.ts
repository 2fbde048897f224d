import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { z } from 'zod';
import { type ExperimentOutline, type Outline, outlineSchema } from '../format/outline.ts';
import { type Results, ResultsError } from '../format/results.ts';
import { IMAGE, type Row, type Samples } from '../format/rows.ts';
import { caseSchema, FORMAT_VERSION, type RunRecord, runSchema } from '../format/run-record.ts';
import { readVerdicts } from './claim-files.ts';
import { assertComplete } from './completeness.ts';
import {
  experimentFile,
  OUTLINE_FILE,
  onFile,
  parseJson,
  RUN_FILE,
  readText,
  repeatFolder,
  SAMPLES_FILE,
  validate,
} from './files.ts';
import { migrateRun } from './migrate.ts';
import { readRows } from './tables.ts';

export function readRunRecord(folder: string): RunRecord {
  return readStoredRun(folder).run;
}

function readStoredRun(folder: string): { run: RunRecord; storedVersion: number } {
  const path = join(folder, RUN_FILE);
  if (!existsSync(path)) {
    throw new ResultsError(
      `${folder} ${existsSync(folder) ? `is not a results folder: it has no ${RUN_FILE}` : 'does not exist'}`,
    );
  }
  const record = parseJson(readText(path), path);
  const { formatVersion } = validate(z.object({ formatVersion: z.number() }), record, path);
  if (formatVersion > FORMAT_VERSION) {
    const cause = `format version ${formatVersion}, newer than the ${FORMAT_VERSION} that this quadbench reads`;
    throw new ResultsError(`${path} has ${cause}; upgrade quadbench`);
  }
  return { run: validate(runSchema, migrateRun(record as object, formatVersion), path), storedVersion: formatVersion };
}

/** Throws a ResultsError unless the folder holds all that was written to it. */
export function readResults(folder: string): Results {
  const { run, storedVersion } = readStoredRun(folder);
  if (!run.complete) throw new ResultsError(`${folder} holds an unfinished run; repeat its command with --resume`);
  const outlinePath = join(folder, OUTLINE_FILE);
  const outline = validate(outlineSchema, parseJson(readText(outlinePath), outlinePath), outlinePath);
  const results = {
    run,
    outline,
    rows: outline.experiments.flatMap((experiment) =>
      readExperiment(join(folder, experimentFile(experiment.id, storedVersion)), experiment, outline),
    ),
    samples: readSamples(join(folder, SAMPLES_FILE)),
    ...readVerdicts(folder, outline, storedVersion),
  };
  assertComplete(results, (id) => join(folder, experimentFile(id, storedVersion)));
  return results;
}

/** The runs that a confirmed folder keeps beside its own. Version 2 kept none. */
export function readRepeats(folder: string): Results[] {
  const paths: string[] = [];
  while (existsSync(join(folder, repeatFolder(paths.length)))) paths.push(join(folder, repeatFolder(paths.length)));
  return paths.map((path) => readResults(path));
}

/** A spreadsheet turns names such as `2.10` or `1-4` into numbers and dates, so names are held against the outline. */
function readExperiment(path: string, experiment: ExperimentOutline, { datasets }: Outline): Row[] {
  const algorithms = new Set([IMAGE, ...experiment.algorithms.map(({ id }) => id)]);
  const caseOrder = new Map(experiment.cases.map((key, position) => [JSON.stringify(key), position]));
  const positionOf = ({ dataset, image, level }: Row): number | undefined =>
    caseOrder.get(JSON.stringify([dataset, image, level]));
  const rows = readRows(path, experiment, (row, record) => {
    if (!algorithms.has(row.algorithm)) record.fail(`the run had no algorithm "${row.algorithm}"`);
    if (!datasets.some(({ id }) => id === row.dataset)) record.fail(`the run had no dataset "${row.dataset}"`);
    if (positionOf(row) === undefined) record.fail(`the run had no image "${row.image}" at level ${row.level}`);
    if (row.metric === 'time' && row.value <= 0) record.fail(`a time of ${row.value} is impossible`);
  });
  // Back into the order of the run, in case the file was sorted.
  const rank = [...algorithms];
  return rows
    .map((row) => ({ row, position: positionOf(row) ?? 0 }))
    .sort((a, b) => a.position - b.position || rank.indexOf(a.row.algorithm) - rank.indexOf(b.row.algorithm))
    .map(({ row }) => row);
}

const samplesSchema = caseSchema.extend({
  algorithm: z.string(),
  operation: z.string(),
  times: z.array(z.array(z.number().positive()).min(1)).min(1),
  garbage: z.array(z.number().min(0)).optional(),
  slowdown: z.array(z.number().positive()).optional(),
});

function readSamples(path: string): Samples[] {
  const lines = onFile('read', path, () => gunzipSync(readFileSync(path)).toString('utf8')).split('\n');
  return lines.flatMap((line, index) => {
    const where = `${path}, line ${index + 1}`;
    return line === '' ? [] : validate(samplesSchema, parseJson(line, where), where);
  });
}
