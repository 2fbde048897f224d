import type { Command } from 'commander';
import type { Connectivity } from '../../../algorithms/core/vocabulary.ts';
import type { MaskOptions } from '../../../datasets/images/mask-options.ts';
import { defaultMemoryLimit } from '../../../experiments/runner/measure/memory.ts';
import { formatTable, print } from '../../terminal/print.ts';
import { addMaskOptions } from '../shared/mask-options.ts';
import { oneOf, positiveNumber } from '../shared/options.ts';
import { analyzeAll, type Row } from './batch.ts';
import { LABEL_WRITERS } from './label-files.ts';
import { chooseMethod, idsOf, METHODS } from './methods.ts';
import { outputPath } from './outputs.ts';
import { PLOTTERS } from './plot.ts';

interface AnalyzeOptions {
  readonly method: string;
  readonly connectivity: Connectivity;
  readonly mask: MaskOptions;
  readonly skeleton?: boolean;
  readonly json?: boolean;
  readonly labels?: string;
  readonly plot?: string;
  readonly memory?: number;
}

/** A column that only some images have shows a dash for the others. */
function tableOf(rows: readonly Row[]): string {
  const keys = [...new Set(rows.flatMap(Object.keys))] as (keyof Row)[];
  const headings = keys.map((key) => key.replace(/[A-Z]/, (capital) => ` ${capital.toLowerCase()}`));
  return formatTable([headings, ...rows.map((row) => keys.map((key) => `${row[key] ?? '-'}`))]);
}

async function analyze(paths: string[], options: AnalyzeOptions): Promise<void> {
  const rows: Row[] = [];
  await analyzeAll(paths, {
    ...options,
    method: chooseMethod(options.method, options.connectivity),
    memoryLimit: options.memory === undefined ? defaultMemoryLimit() : options.memory * 2 ** 20,
    onRow: (row) => (options.json ? print(JSON.stringify(row)) : void rows.push(row)),
  });
  if (rows.length > 0) print(tableOf(rows));
}

export function register(program: Command): void {
  const command = program
    .command('analyze')
    .description('measure the components, perimeter, Euler number and quadtree leaves of images')
    .argument('<image...>', 'image files, or folders of them')
    .option('--method <name>', idsOf(METHODS), METHODS[0].id)
    .option('--connectivity <4|8>', 'with 8, pixels also join at corners', oneOf('--connectivity', [4, 8]), 4)
    .option('--skeleton', 'also count the blocks of the quadtree skeleton, and draw them with --plot')
    .option('--json', 'print a JSON object per image instead of a table')
    .option(
      '--labels <file>',
      'write the label image as .png (65536 R + 256 G + B), .tif or .npy',
      outputPath('--labels', LABEL_WRITERS),
    )
    .option('--plot <file>', 'draw the blocks, coloured by component, as .svg or .png', outputPath('--plot', PLOTTERS))
    .option(
      '--memory <megabytes>',
      "refuse work that may need more (default: 80 % of the machine's)",
      positiveNumber('--memory'),
    )
    .addHelpText('after', "\nWith several images, put {name} in each output path, as in --plot 'plots/{name}.svg'.")
    .action(analyze);
  addMaskOptions(command);
}
