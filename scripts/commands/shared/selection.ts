// The options that choose what to measure, shared by `run` and `compare --against`.

import { type Command, Option } from 'commander';
import type { PresetName } from '../../../datasets/dataset.ts';
import type { Selection } from '../../../experiments/runner/plan/selection.ts';
import { PRESETS } from '../../../experiments/runner/timing-constants.ts';
import { addMaskOptions } from './mask-options.ts';
import { parseLevels, parseList, positiveNumber, wholeNumber } from './options.ts';

export interface SelectionOptions extends Omit<Selection, 'experiments' | 'timed'> {
  readonly plugin?: readonly string[];
  readonly timeout?: number;
}

export function pluginOption(): Option {
  return new Option('--plugin <file>', 'a file with contenders, datasets or experiments; may be repeated').argParser(
    (file: string, files: string[] = []) => [...files, file],
  );
}

export function addSelectionOptions(command: Command, preset: PresetName): Command {
  const maxImages = (text: string): number => (text === 'all' ? Infinity : wholeNumber('--max-images', 1)(text));
  return addMaskOptions(command)
    .addOption(new Option('--preset <name>', 'how much to measure').choices(Object.keys(PRESETS)).default(preset))
    .option('--images <path...>', 'image files and folders to use as the natural images')
    .option(
      '--whole',
      'measure each of --images once, at its own size (default: its largest centred square, by levels)',
    )
    .option('--max-images <count>', "how many images to take from folders, or all (default: the preset's)", maxImages)
    .option('--levels <range>', "levels such as 3-10 or 6,8 (default: each experiment's own)", parseLevels)
    .option('--algorithms <list>', 'only these algorithms, such as samet,qtlcld', parseList)
    .addOption(pluginOption())
    .option('--seed <number>', 'seeds queries, synthetic images and the order of turns', wholeNumber('--seed', 0), 1)
    .option('--timeout <seconds>', "when a step counts as hung (default: the preset's)", positiveNumber('--timeout'));
}
