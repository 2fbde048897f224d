// Contenders that failed or were skipped.

import type { Problem } from '../../results/format/run-record.ts';
import { type Markup, markup } from '../markup.ts';
import { count } from '../text.ts';

const WHAT_HAPPENED: Readonly<Record<Problem['kind'], string>> = {
  wrong: 'gave a wrong answer',
  threw: 'threw an error',
  hung: 'did not finish',
  crashed: 'crashed',
  remembered: 'remembered its answer',
  skipped: 'was skipped',
};

const CASES_NAMED = 3;

/** One entry for each contender and kind of problem in an experiment, failures first. */
export function problemsHtml(problems: readonly Problem[]): Markup {
  const groups = new Map<string, Problem[]>();
  for (const problem of problems.toSorted((a, b) => Number(a.kind === 'skipped') - Number(b.kind === 'skipped'))) {
    const key = JSON.stringify([problem.experiment, problem.algorithm, problem.kind]);
    groups.set(key, [...(groups.get(key) ?? []), problem]);
  }
  return markup`<p>A contender has no timing on a case where it failed or was skipped, so its averages there cover fewer
    images than its rivals’. <code>run.json</code> in the results folder lists every such case.</p>
    <ul class="problems">${Array.from(groups.values(), groupHtml)}</ul>`;
}

function groupHtml(group: readonly Problem[]): Markup {
  const [{ algorithm, kind, experiment }] = group;
  const example = group.find((problem) => problem.example)?.example;
  const named = group.slice(0, CASES_NAMED).map(({ dataset, image, level, operation, message }) => {
    return markup`<li>${dataset}/${image}, level ${level}${operation && `, ${operation}`}: ${message}</li>`;
  });
  const times = group.length > 1 && `, ${count(group.length, 'time')}`;
  return markup`<li><code>${algorithm}</code> ${WHAT_HAPPENED[kind]} in <code>${experiment}</code>${times}.
    <ul>${named}${group.length > CASES_NAMED && markup`<li>And ${group.length - CASES_NAMED} more.</li>`}</ul>
    ${example && markup`<pre>${example.map((line) => markup`${line}\n`)}</pre>`}</li>`;
}
