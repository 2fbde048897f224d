import type { Command } from 'commander';
import { confirmVerdicts } from '../../results/analysis/confirm.ts';
import { saveResults } from '../../results/store/checkpoints.ts';
import { readRepeats, readResults } from '../../results/store/read.ts';
import { print } from '../terminal/print.ts';
import { printVerdicts } from '../terminal/verdicts.ts';

export function register(program: Command): void {
  program
    .command('confirm')
    .description('keep both runs, and only the verdicts on which they agree')
    .argument('<results>', 'the run whose measurements are shown')
    .argument('<repeat>', 'the same run with another --seed')
    .requiredOption('--results <folder>', 'a new or empty folder for the outcome')
    .action((first: string, repeat: string, options: { results: string }): void => {
      const [shown, again] = [readResults(first), readResults(repeat)];
      const results = confirmVerdicts(shown, again);
      saveResults(options.results, results, [...readRepeats(first), again, ...readRepeats(repeat)]);
      printVerdicts(results);
      print(`Results: ${options.results}`);
    });
}
