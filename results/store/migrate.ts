// Older format versions, brought up to the present one as they are read. The stored files stay as they are.

import type { ExperimentOutline } from '../format/outline.ts';
import { type ClaimKind, type ClaimRow, defaultClaimId } from '../format/rows.ts';
import { FORMAT_VERSION } from '../format/run-record.ts';

export function migrateRun(record: object, storedVersion: number): object {
  if (![1, 2].includes(storedVersion)) return record;
  // A run of version 1 that was merged under version 2 has a `migratedFrom` already.
  return { migratedFrom: storedVersion, ...record, formatVersion: FORMAT_VERSION };
}

/** Version 1 stored no kind. These are its built-in claims that were not measurements. */
const VERSION_1_KINDS: Readonly<Record<string, ClaimKind>> = {
  'A node has at most 3 threads on average': 'identity',
  'The TLHQT needs no more than about half the pointer tree’s space': 'identity',
  'An MLQ takes (2n + log n)/3n of the linear quadtree’s space': 'identity',
  'At n = 12 an MLQ saves about 22 % of the space': 'identity',
  'The QMAT never has more nodes than the quadtree': 'identity',
  'DIST of a block of side 2ˢ stays below 3·2ˢ⁻¹': 'identity',
};

type AddedLater = 'id' | 'kind' | 'source' | 'robust' | 'size' | 'cause';

export function migrateClaim(row: Omit<ClaimRow, AddedLater>, { paper }: ExperimentOutline): ClaimRow {
  const usual = row.paperValue.startsWith('O(') ? 'bound' : 'measurement';
  const kind = paper.id === 'beyond' ? 'target' : (VERSION_1_KINDS[row.claim] ?? usual);
  return {
    ...row,
    id: defaultClaimId(row.experiment, row.claim),
    kind,
    source: '',
    robust: null,
    size: null,
    cause: null,
  };
}
