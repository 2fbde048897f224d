import { describeProblem, type Problem } from '../../results/format/run-record.ts';
import { oneLine, printError, printNotice } from './print.ts';

export function printProblem(problem: Problem): void {
  (problem.kind === 'skipped' ? printNotice : printError)(describeProblem(problem));
  for (const line of problem.example ?? []) process.stderr.write(`  ${oneLine(line)}\n`);
}

/** Says who failed and how often. Returns the exit code. */
export function reportFailures(problems: readonly Problem[]): number {
  const failures = problems.filter(({ kind }) => kind !== 'skipped');
  for (const algorithm of new Set(failures.map((failure) => failure.algorithm))) {
    const count = failures.filter((failure) => failure.algorithm === algorithm).length;
    printError(
      `${algorithm} failed on ${count} case${count === 1 ? '' : 's'} and has no results there; run.json lists them`,
    );
  }
  return failures.length > 0 ? 1 : 0;
}
