import { countEntries, timeEntries } from '../../../results/analysis/action-benchmark.ts';
import { compareCounts } from '../../../results/analysis/compare-counts.ts';
import type { Results } from '../../../results/format/results.ts';
import { countFindings } from './findings.ts';
import { publish } from './output.ts';

/** Returns the exit code. */
export function gateOnCounts(base: Results, head: Results, folder: string): number {
  const entries = { counts: countEntries(head.rows), times: timeEntries(head.rows) };
  return publish(countFindings(compareCounts(base, head)), folder, entries);
}
