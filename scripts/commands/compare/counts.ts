import { countEntries, timeEntries } from '../../../results/analysis/action-benchmark.ts';
import { compareCounts } from '../../../results/analysis/compare-counts.ts';
import { ResultsError } from '../../../results/format/results.ts';
import { readResults } from '../../../results/store/read.ts';
import { countFindings } from './findings.ts';
import { publish } from './output.ts';

/** Returns the exit code. */
export function gateOnStoredCounts(baseFolder: string, headFolder: string, folder: string): number {
  const [base, head] = [baseFolder, headFolder].map((each) => readResults(each));
  const comparison = compareCounts(base, head);
  const sameMachine = JSON.stringify(base.run.machines) === JSON.stringify(head.run.machines);
  const findings = countFindings(comparison, undefined, sameMachine);
  if (findings.passed && comparison.compared.length === 0) {
    throw new ResultsError(
      `${baseFolder} and ${headFolder} share no exact value of any contender, so nothing was compared; ` +
        'store both with the same selection, or time the change with --against',
    );
  }
  const isOneRun = JSON.stringify(base.run) === JSON.stringify(head.run);
  const caveats = isOneRun ? [...findings.caveats, 'BASE and HEAD come from one and the same run.'] : findings.caveats;
  const entries = { counts: countEntries(head.rows), times: timeEntries(head.rows) };
  return publish({ ...findings, caveats }, folder, entries);
}
