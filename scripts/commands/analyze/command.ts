import { type Command, Option } from 'commander';
import { InputError } from '../../../datasets/input-error.ts';
import { defaultMemoryLimit } from '../../../experiments/runner/measure/memory.ts';
import { formatTable, print } from '../../terminal/print.ts';
import { addMaskOptions } from '../shared/mask-options.ts';
import { oneOf, positiveNumber, wholeNumber } from '../shared/options.ts';
import { analyzeAll, type Row } from './batch.ts';
import { COMPONENT_WRITERS } from './component-files.ts';
import { LABEL_WRITERS } from './label-files.ts';
import { MASK_WRITERS } from './mask-files.ts';
import { type Method, PACKED } from './methods.ts';
import { isTiff, outputPath } from './outputs.ts';
import { PLOTTERS } from './plot.ts';
import type { Request } from './request.ts';

interface AnalyzeOptions extends Omit<Request, 'method'> {
  readonly method: string;
  readonly json?: boolean;
  readonly memory?: number;
}

const METHOD_IDS = 'packed, tlhqt, lhqt, samet-tamminen, linear, pointer';

/** The papers' methods are loaded on demand: that takes longer than measuring a small image. */
async function chooseMethod({ method: id, connectivity }: AnalyzeOptions): Promise<Method> {
  if (id === PACKED.id) return PACKED;
  const method = (await import('./paper-methods.ts')).PAPER_METHODS.find((each) => each.id === id);
  if (!method) throw new InputError(`unknown method "${id}"; the methods are ${METHOD_IDS}`);
  if (method.connectivities.includes(connectivity)) return method;
  throw new InputError(`the method ${id} has no ${connectivity}-connectivity; use --method ${PACKED.id}`);
}

/** The name `mask` is taken by the mask options. */
class MaskFileOption extends Option {
  override attributeName(): keyof Request {
    return 'maskFile';
  }
}

function assertCompatible({ separate, fillHoles, method, maskFile }: AnalyzeOptions): void {
  if (!separate) return;
  if (fillHoles) throw new InputError('--separate contradicts --fill-holes, since a hole may hold other components');
  if (method !== PACKED.id) throw new InputError(`--separate does its own labeling; leave out --method ${method}`);
  if (maskFile && !isTiff(maskFile))
    throw new InputError('with --separate, --mask holds the stored values; give it a .tif file');
}

/** A column that only some images have shows a dash for the others. */
function tableOf(rows: readonly Row[]): string {
  const keys = [...new Set(rows.flatMap(Object.keys))] as (keyof Row)[];
  const headings = keys.map((key) => key.replace(/[A-Z]/, (capital) => ` ${capital.toLowerCase()}`));
  return formatTable([headings, ...rows.map((row) => keys.map((key) => `${row[key] ?? '-'}`))]);
}

async function analyze(paths: string[], options: AnalyzeOptions): Promise<void> {
  assertCompatible(options);
  const rows: Row[] = [];
  await analyzeAll(paths, {
    ...options,
    method: await chooseMethod(options),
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
    .option('--method <name>', METHOD_IDS, PACKED.id)
    .option('--connectivity <4|8>', 'with 8, pixels also join at corners', oneOf('--connectivity', [4, 8]), 4)
    .option('--skeleton', 'also count the blocks of the quadtree skeleton, and draw them with --plot')
    .option('--separate', 'join pixels only if their stored values are equal, as for classes or touching cells')
    .option('--min-area <n>', 'first remove the components of fewer than n pixels', wholeNumber('--min-area', 0))
    .option('--fill-holes', 'then fill every hole')
    .option('--json', 'print a JSON object per image instead of a table')
    .option(
      '--components <file>',
      'write a row for each component as .csv, or its outline too as .geojson',
      outputPath('--components', COMPONENT_WRITERS),
    )
    .addOption(
      new MaskFileOption('--mask <file>', 'write the cleaned image as .tif or .png').argParser(
        outputPath('--mask', MASK_WRITERS),
      ),
    )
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
