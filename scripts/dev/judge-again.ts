// Judges a stored folder again by today's declarations, in place: `node dist/scripts/dev/judge-again.js FOLDER`.
// The measurements stay as they are. `npm run report` does this to the reference before it draws.

import { join } from 'node:path';
import { judgeWithRepeats } from '../../experiments/runner/judge-stored.ts';
import { isConfirmed } from '../../results/analysis/confirm.ts';
import { repeatFolder } from '../../results/store/files.ts';
import { readRepeats, readResults } from '../../results/store/read.ts';
import { writeVerdicts } from '../../results/store/write.ts';

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('name the results folder to judge again');
const [stored, storedRepeats] = [readResults(folder), readRepeats(folder)];
if (isConfirmed(stored) && storedRepeats.length === 0) throw new Error(`${folder} lacks the run that confirmed it`);

const { results, repeats } = await judgeWithRepeats(stored, storedRepeats, []);
const errors = [results, ...repeats].flatMap(({ outline }) => outline.experiments.flatMap(({ errors = [] }) => errors));
if (errors.length > 0) throw new Error(errors.join('\n'));
for (const [index, repeat] of repeats.entries()) writeVerdicts(join(folder, repeatFolder(index)), repeat);
writeVerdicts(folder, results);

for (const { id, verdict } of results.claims) {
  const before = stored.claims.find((claim) => claim.id === id)?.verdict ?? 'new';
  if (before !== verdict) console.log(`${id}: ${before} → ${verdict}`);
}
