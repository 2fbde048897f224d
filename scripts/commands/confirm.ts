import type { Command } from 'commander';
import { confirmVerdicts } from '../../results/analysis/confirm.ts';
import { saveResults } from '../../results/store/checkpoints.ts';
import { readResults } from '../../results/store/read.ts';
import { print } from '../terminal/print.ts';
import { printVerdicts } from '../terminal/verdicts.ts';

export function register(program: Command): void {
  program
    .command('confirm')
    .description('keep only the verdicts that a run with another seed repeats')
    .argument('<results>', 'the run whose measurements are kept')
    .argument('<repeat>', 'the same run with another --seed')
    .requiredOption('--results <folder>', 'a new or empty folder for the outcome')
    .action((first: string, repeat: string, options: { results: string }): void => {
      const results = confirmVerdicts(readResults(first), readResults(repeat));
      saveResults(options.results, results);
      printVerdicts(results);
      print(`Results: ${options.results}`);
    });
}
