// `track --commits`: builds and measures past commits in a scratch folder, all on the cases of the newest that builds.

import { existsSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../../datasets/input-error.ts';
import { type Checkout, checkOut, openProject, type Project } from '../../../experiments/runner/compare/checkout.ts';
import { commitsIn, describeCommit } from '../../../experiments/runner/compare/commits.ts';
import { blamesMachine, faultOfDisk, MachineFault } from '../../../experiments/runner/compare/machine-fault.ts';
import { ownContenders } from '../../../experiments/runner/compare/sides.ts';
import { scratchFolder } from '../../../experiments/runner/measure/cleanup.ts';
import { makePlan, type Plan } from '../../../experiments/runner/plan/plan.ts';
import { loadPlugins } from '../../../experiments/runner/plugins/load.ts';
import { describeRun, type Measuring, measureCases } from '../../../experiments/runner/run.ts';
import { describeProblem, type RunRecord } from '../../../results/format/run-record.ts';
import { type Commit, entryOf } from '../../../results/history/entry.ts';
import { entryPath, fileEntry } from '../../../results/history/folder.ts';
import type { CaseRecord } from '../../../results/store/checkpoints.ts';
import { oneLine, print, printNotice } from '../../terminal/print.ts';
import { exitOnInterrupt } from '../shared/interruption.ts';
import type { SelectionOptions } from '../shared/selection.ts';

export interface CommitsOptions extends SelectionOptions {
  readonly history: string;
  readonly commits: string;
  readonly timing: boolean;
}

type Built = (hash: string) => Promise<Checkout | InputError>;

export async function trackCommits(experiments: readonly string[], options: CommitsOptions): Promise<void> {
  const { history } = options;
  const project = openProject(options.plugin ?? []);
  const hashes = commitsIn(project.root, options.commits);
  const request = { ...options, experiments, timed: options.timing, timeoutSeconds: options.timeout };
  exitOnInterrupt(() => printNotice(`interrupted: ${history} keeps the finished commits; repeat the command to go on`));

  const scratch = scratchFolder();
  const checkouts = new Map<string, Checkout | InputError>();
  const built: Built = async (hash) => {
    const checkout = checkouts.get(hash) ?? (await buildCommit(project, hash, join(scratch, hash)));
    checkouts.set(hash, checkout);
    return checkout;
  };
  const { plan, run } = await planOnNewest(project, hashes, built, request);
  const floors = [...new Set(plan.experiments.flatMap(({ task }) => task.floors?.map(({ id }) => id) ?? []))];

  const remaining = hashes.filter((hash) => !existsSync(entryPath(history, { hash, dirty: false }, run)));
  if (remaining.length < hashes.length)
    printNotice(`${hashes.length - remaining.length} of ${hashes.length} commits are filed already`);
  const fileCommit = async (hash: string, index: number): Promise<void> => {
    const commit = { ...describeCommit(project.root, hash), dirty: false } as Commit;
    process.stderr.write(`${oneLine(`${index + 1}/${remaining.length} ${hash.slice(0, 12)} ${commit.subject}`)}\n`);
    const checkout = await built(hash);
    const records: CaseRecord[] = [];
    const startedAt = new Date().toISOString();
    if (!(checkout instanceof InputError))
      for await (const record of measureCases(plan.cases, request, checkout.build)) records.push(record);
    const problems = records.flatMap((record) => record.problems);
    const outage = problems.find(({ kind, message }) => kind !== 'skipped' && blamesMachine(message));
    const fault = outage ? new MachineFault(describeProblem(outage)) : problems.length > 0 && faultOfDisk(scratch);
    if (fault) throw fault;
    const rows = records.flatMap((record) => record.rows);
    const samples = records.flatMap((record) => record.samples);
    const entry = entryOf(commit, { run: { ...run, startedAt, problems }, rows, samples }, floors);
    const cause = checkout instanceof InputError && checkout.message.replaceAll(join(scratch, hash, 'tree'), '.');
    const notes = cause ? [`passed over: ${cause}`] : entry.notes;
    for (const note of notes) printNotice(`${hash.slice(0, 12)}: ${note}`);
    fileEntry(history, run, { ...entry, notes });
    print(`Filed: ${entryPath(history, commit, run)}`);
  };
  let unfiled = 0;
  for (const [index, hash] of remaining.entries()) {
    await fileCommit(hash, index).catch((error: unknown) => {
      if (!(error instanceof MachineFault)) throw error;
      unfiled++;
      printNotice(`${hash.slice(0, 12)}: not filed: ${error.message}`);
    });
    // The newest build stays, because its plug-ins supply the images.
    if (hash !== run.code.project) rmSync(join(scratch, hash), { recursive: true, force: true });
  }
  if (unfiled === 0) return;
  throw new InputError(
    `${unfiled} of ${hashes.length} commits are not filed, for a fault of this machine or clone; ` +
      'mend it and repeat the command',
  );
}

/** A commit that does not build, or whose plug-in does not load, gives the reason. A fault of the machine is thrown. */
async function buildCommit(project: Project, commit: string, folder: string): Promise<Checkout | InputError> {
  try {
    const checkout = await checkOut(project, { commit, label: commit.slice(0, 12) }, folder);
    await ownContenders(project, checkout);
    return checkout;
  } catch (error) {
    if (error instanceof MachineFault) throw error;
    const fault = faultOfDisk(dirname(folder)) ?? (blamesMachine(String(error)) && new MachineFault(String(error)));
    if (fault) throw fault;
    // An older build has an InputError class of its own.
    return error instanceof InputError ? error : new InputError(String(error));
  }
}

/** In a user's project, the default is the experiments that their contenders enter, with the rivals there. */
async function planOnNewest(
  project: Project,
  hashes: readonly string[],
  built: Built,
  request: Measuring,
): Promise<{ plan: Plan; run: RunRecord }> {
  for (const hash of hashes.toReversed()) {
    const checkout = await built(hash);
    if (checkout instanceof InputError) continue;
    const plugins = await loadPlugins(checkout.plugins.map(({ path }) => path));
    const own = [...(await ownContenders(project, checkout)).keys()];
    const experiments = request.experiments.length > 0 || project.isQuadbench ? request.experiments : own;
    const plan = await makePlan({ ...request, experiments }, plugins, printNotice);
    const run = describeRun(request, plan, plugins);
    return { plan, run: { ...run, code: { ...run.code, project: hash } } };
  }
  const newest = (await built(hashes[hashes.length - 1])) as InputError;
  throw new InputError(`none of the ${hashes.length} commits builds; the newest fails so: ${newest.message}`);
}
