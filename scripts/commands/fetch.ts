import { SingleBar } from 'cli-progress';
import type { Command } from 'commander';
import { InputError } from '../../datasets/input-error.ts';
import { uscSipiFolder } from '../../datasets/usc-sipi/cache.ts';
import type { DownloadOptions } from '../../datasets/usc-sipi/download.ts';
import { fetchImages, PUBLISHER, TERMS } from '../../datasets/usc-sipi/fetch.ts';
import { USC_SIPI_MANIFEST } from '../../datasets/usc-sipi/manifest.ts';
import { oneLine, print, printNotice } from '../terminal/print.ts';
import { wholeNumber } from './shared/options.ts';

interface FetchOptions {
  readonly from: string;
  readonly timeout: number;
  readonly retries: number;
}

const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;

/** A bar on a terminal, and a line every ten seconds in a log. */
const progress: DownloadOptions['progress'] = (name, total) => {
  const amount = total > 0 ? `[{bar}] {received} of ${megabytes(total)}, {eta_formatted} left` : '{received}';
  const bar = new SingleBar({ format: `{name} ${amount}`, barsize: 24, noTTYOutput: true, notTTYSchedule: 10_000 });
  bar.start(total, 0, { name: oneLine(name), received: megabytes(0) });
  return {
    update: (received) => bar.update(Math.min(received, total), { received: megabytes(received) }),
    stop: () => bar.stop(),
  };
};

async function fetchDataset(dataset: string, { from, timeout, retries }: FetchOptions): Promise<void> {
  if (dataset !== 'usc-sipi') throw new InputError(`unknown dataset "${dataset}"; the only one to fetch is usc-sipi`);
  process.stderr.write(`${TERMS}\n\n`);
  const folder = uscSipiFolder();
  const manifest = USC_SIPI_MANIFEST;
  const patience = { timeoutMs: 1000 * timeout, retries, pauseMs: 1000 };
  const added = await fetchImages({ from, folder, manifest, ...patience, notify: printNotice, progress });
  printNotice(`all ${manifest.length} images are cached (${added} new); natural experiments now use them by default`);
  print(folder);
}

export function register(program: Command): void {
  program
    .command('fetch')
    .description('put the 53 USC-SIPI images into the cache, and print its folder')
    .argument('<dataset>', 'usc-sipi')
    .option('--from <url|path>', 'a mirror, an archive or a folder', PUBLISHER)
    .option('--timeout <seconds>', 'how long a server may stay silent', wholeNumber('--timeout', 1, 300), 30)
    .option('--retries <n>', 'further attempts at each volume', wholeNumber('--retries', 0, 100), 3)
    .action(fetchDataset);
}
