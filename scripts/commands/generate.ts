import { mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Command, Option } from 'commander';
import {
  type BlackSource,
  createBranchingProcess,
  type PixelProbability,
  type SourceMetric,
  sourceProbability,
} from '../../algorithms/branching/index.ts';
import { SOURCE_METRICS } from '../../algorithms/branching/probability.ts';
import type { Bitmap } from '../../algorithms/core/bitmap.ts';
import { pointerTreeToBitmap } from '../../algorithms/pointer/tree.ts';
import { InputError } from '../../datasets/input-error.ts';
import { seededRandom } from '../../datasets/random.ts';
import { print } from '../terminal/print.ts';
import { positiveNumber, wholeNumber } from './shared/options.ts';

/** The tree of a noisy image takes 0.7 GB at this level. */
const MAX_GENERATED_LEVEL = 13;
/** Stored probabilities take 0.27 GB at this level. */
const MAX_LEVEL_TO_STORE = 12;

interface GenerateOptions {
  readonly level: number;
  readonly probability?: number;
  readonly source?: readonly BlackSource[];
  readonly metric?: SourceMetric;
  readonly sharpness?: number;
  readonly seed: number;
  readonly count: number;
  readonly out: string;
}

export function register(program: Command): void {
  const levels = wholeNumber('--level', 0, MAX_GENERATED_LEVEL);
  program
    .command('generate')
    .description('Draw random quadtrees by a branching process, and write their images as PNG.')
    .requiredOption('--level <n>', `images of 2^n × 2^n pixels, up to level ${MAX_GENERATED_LEVEL}`, levels)
    .option('--probability <p>', 'every pixel’s chance of black, from 0 to 1', parseProbability)
    .option('--source <x,y...>', 'pixels around which black is likely, counted from 0,0 at the top left', addSource)
    .addOption(new Option('--metric <name>', 'distance from a source (default: euclidean)').choices(SOURCE_METRICS))
    .option(
      '--sharpness <k>',
      'power of each source’s fall-off (default: 1, the paper’s)',
      positiveNumber('--sharpness'),
    )
    .option('--seed <n>', 'the same seed gives the same images', wholeNumber('--seed', 0), 1)
    .option('--count <n>', 'number of images', wholeNumber('--count', 1, 1_000_000), 1)
    .requiredOption('--out <dir>', 'folder for the images; no file in it is overwritten')
    .action(generate);
}

function parseProbability(text: string): number {
  const value = text.trim() === '' ? Number.NaN : Number(text);
  if (value >= 0 && value <= 1) return value;
  throw new InputError(`--probability takes a number from 0 to 1, not "${text}"`);
}

function addSource(text: string, earlier: readonly BlackSource[] = []): BlackSource[] {
  const match = /^(-?\d+), *(-?\d+)$/.exec(text);
  if (!match) throw new InputError(`--source takes a pixel as X,Y, such as 12,40, not "${text}"`);
  return [...earlier, { x: Number(match[1]), y: Number(match[2]) }];
}

function chooseModel({ level, probability, source, metric, sharpness }: GenerateOptions): PixelProbability {
  if (probability !== undefined) {
    if (source) throw new InputError('give --probability or --source, not both');
    if (metric || sharpness) throw new InputError('--metric and --sharpness go with --source, not with --probability');
    return () => probability;
  }
  if (!source) throw new InputError('give --probability P or --source X,Y');
  try {
    return sourceProbability(level, source, { metric, sharpness });
  } catch (error) {
    throw error instanceof RangeError ? new InputError(error.message) : error;
  }
}

/** Makes the folder, and refuses before anything is drawn if one of the names is taken. */
async function prepareFolder(folder: string, names: readonly string[]): Promise<void> {
  if (folder === '') throw new InputError('--out takes a folder, not an empty name');
  await mkdir(folder, { recursive: true }).catch((error: NodeJS.ErrnoException) => {
    const blocked = error.code === 'EEXIST' || error.code === 'ENOTDIR';
    throw blocked ? new InputError(`--out takes a folder, but a file is in the way of ${folder}`) : error;
  });
  const present = new Set(await readdir(folder));
  const taken = names.find((name) => present.has(name));
  if (taken) throw new InputError(`${join(folder, taken)} already exists: choose another --out or --seed`);
}

async function encodePng({ width, height, pixels }: Bitmap): Promise<Buffer> {
  const { default: sharp } = await import('sharp');
  const grey = pixels.map((black) => (black ? 0 : 255));
  return sharp(grey, { raw: { width, height, channels: 1 } })
    .toColourspace('b-w')
    .png()
    .toBuffer();
}

/** Leaves no half-written image behind, as on a full disk. */
async function writeNew(path: string, png: Buffer): Promise<void> {
  await writeFile(path, png, { flag: 'wx' }).catch(async (error: NodeJS.ErrnoException) => {
    if (error.syscall !== 'open') await rm(path, { force: true });
    throw error;
  });
}

async function generate(options: GenerateOptions): Promise<void> {
  const { level, seed, count, out } = options;
  const probability = chooseModel(options);
  const digits = Math.max(4, String(count).length);
  const names = Array.from(
    { length: count },
    (_, index) => `level${level}-seed${seed}-${String(index + 1).padStart(digits, '0')}.png`,
  );
  await prepareFolder(out, names);
  const process = createBranchingProcess(level, probability, {
    probabilities: level <= MAX_LEVEL_TO_STORE ? 'stored' : 'recomputed',
  });
  for (const [index, name] of names.entries()) {
    const tree = process.draw(seededRandom(seed, 'generate', index));
    await writeNew(join(out, name), await encodePng(pointerTreeToBitmap(tree)));
    print(join(out, name));
  }
}
