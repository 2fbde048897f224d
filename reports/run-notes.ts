// What the terminal and the pages say about the run itself.

import type { RunRecord } from '../results/format/run-record.ts';
import { sentence } from './text.ts';

/** Empty where the run cannot tell. */
export function describeDrift({ drift }: RunRecord): string {
  if (drift === undefined) return '';
  const amount = drift < 1.95 ? `${Math.max(1, Math.round(100 * (drift - 1)))} %` : `a factor of ${drift.toFixed(1)}`;
  return (
    `The machine’s speed moved by ${amount} during this run, and times from different runs differ by about that ` +
    'much. The intervals leave this out, so compare times within one run.'
  );
}

/** What was cropped, reduced, left out or doubtful among the user's images, as sentences. */
export function imageNotesOf({ imageNotes = [], naturalDatasets }: RunRecord): string[] {
  // Files that were passed over beside the USC-SIPI images are no part of that set.
  return naturalDatasets[0] === 'usc-sipi' ? [] : imageNotes.map(sentence);
}
