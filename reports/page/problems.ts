// Contenders that failed or were skipped, and declarations that threw.

import type { Results } from '../../results/format/results.ts';
import type { Problem } from '../../results/format/run-record.ts';
import { type Markup, markup } from '../markup.ts';
import { count, sentence } from '../text.ts';

const WHAT_HAPPENED: Readonly<Record<Problem['kind'], string>> = {
  wrong: 'gave a wrong answer',
  threw: 'threw an error',
  hung: 'did not finish',
  crashed: 'crashed',
  remembered: 'remembered its answer',
  skipped: 'was skipped',
};

const CASES_NAMED = 3;

/** One entry for each contender and kind of problem in an experiment, failures first. Undefined if there is none. */
export function problemsHtml({ run: { problems }, outline }: Results): Markup | undefined {
  const errors = outline.experiments.flatMap(({ id, errors = [] }) =>
    errors.map((error) => markup`<li>In <code>${id}</code>, ${sentence(error)}</li>`),
  );
  if (problems.length + errors.length === 0) return undefined;
  const groups = new Map<string, Problem[]>();
  for (const problem of problems.toSorted((a, b) => Number(a.kind === 'skipped') - Number(b.kind === 'skipped'))) {
    const key = JSON.stringify([problem.experiment, problem.algorithm, problem.kind]);
    groups.set(key, [...(groups.get(key) ?? []), problem]);
  }
  const effect = markup`<p>A contender has no timing on a case where it failed or was skipped, so its averages there
    cover fewer images than the others’. <code>run.json</code> in the results folder lists every such case.</p>`;
  const entries = Array.from(groups.values(), groupHtml);
  return markup`${problems.length > 0 && effect}<ul class="problems">${errors}${entries}</ul>`;
}

function groupHtml(group: readonly Problem[]): Markup {
  const [{ algorithm, kind, experiment }] = group;
  const example = group.find((problem) => problem.example)?.example;
  const isOneCause = group.length > 1 && group.every(({ message }) => message === group[0].message);
  const named = group.slice(0, CASES_NAMED).map(({ dataset, image, level, operation, message }) => {
    return markup`<li>${dataset}/${image}, level ${level}${operation && `, ${operation}`}: ${message}</li>`;
  });
  const more = group.length > CASES_NAMED && markup`<li>And ${group.length - CASES_NAMED} more.</li>`;
  const causes =
    kind === 'skipped' && isOneCause ? `: ${sentence(group[0].message)}` : markup`.<ul>${named}${more}</ul>`;
  const times = group.length > 1 && `, ${count(group.length, 'time')}`;
  return markup`<li><code>${algorithm}</code> ${WHAT_HAPPENED[kind]} in <code>${experiment}</code>${times}${causes}
    ${example && markup`<pre tabindex="0">${example.map((line) => markup`${line}\n`)}</pre>`}</li>`;
}
