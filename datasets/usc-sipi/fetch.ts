import { fileURLToPath } from 'node:url';
import { InputError } from '../input-error.ts';
import { type DownloadOptions, download } from './download.ts';
import { takeLocal } from './local.ts';
import type { ManifestEntry } from './manifest.ts';
import { ImageStore, StoreError } from './store.ts';

export const PUBLISHER = 'https://sipi.usc.edu/database/';

export const TERMS = `\
The USC-SIPI Image Database provides its images for research purposes. USC does not hold the copyright of
many of them, often does not know who does, and cannot permit their publication. Do not redistribute them.
The publisher's terms: ${PUBLISHER}copyright.php`;

export interface FetchRequest extends DownloadOptions {
  /** A mirror that serves `<volume>.tar.gz`, the URL of one archive, or a local archive or folder. */
  readonly from: string;
  readonly folder: string;
  readonly manifest: readonly ManifestEntry[];
}

const volumeOf = ({ file }: ManifestEntry): string => file.split('/')[0];

/** Completes the folder and returns how many images it added. If any stays missing, an InputError says why. */
export async function fetchImages(request: FetchRequest): Promise<number> {
  const source = parseSource(request.from);
  const store = await ImageStore.open(request.folder, request.manifest);
  const wanted = store.missing.length;
  if (wanted === 0) return 0;
  const problems = source instanceof URL ? await takeRemote(source, store, request) : await takeLocal(source, store);
  if (store.missing.length > 0) throw new InputError(explainMissing(store.missing, problems, request));
  for (const problem of problems) request.notify(problem);
  return wanted;
}

function parseSource(from: string): URL | string {
  if (from !== '' && !/^[a-z][a-z\d+.-]+:\/\//i.test(from)) return from;
  const url = URL.canParse(from) ? new URL(from) : undefined;
  if (url?.username || url?.password) throw new InputError('--from takes no user name or password in a URL');
  if (url?.protocol === 'file:' && url.host === '') return fileURLToPath(url);
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return url;
  throw new InputError(`--from takes an http or https URL, an archive or a folder, not "${from}"`);
}

/** Asks a mirror only for the volumes that still lack an image. One that fails does not stop the others. */
async function takeRemote(source: URL, store: ImageStore, options: DownloadOptions): Promise<string[]> {
  const volumeUrl = (volume: string): URL =>
    Object.assign(new URL(source), { pathname: `${source.pathname.replace(/\/$/, '')}/${volume}.tar.gz` });
  const isArchive = /\.(tar|tgz|gz|zip)$/i.test(source.pathname);
  const problems: string[] = [];
  for (const url of isArchive ? [source] : [...new Set(store.missing.map(volumeOf))].map(volumeUrl)) {
    await download(url, store, options).catch((error: unknown) => {
      if (!(error instanceof InputError) || error instanceof StoreError) throw error;
      problems.push(error.message);
    });
  }
  return problems;
}

function firstFew(items: readonly string[], separator: string): string {
  return items.slice(0, 3).join(separator) + (items.length > 3 ? ` and ${items.length - 3} more` : '');
}

function explainMissing(missing: readonly ManifestEntry[], problems: readonly string[], request: FetchRequest): string {
  const total = request.manifest.length;
  const names = missing.map(({ file }) => file);
  const cause =
    problems.length > 0
      ? firstFew(problems, '; ')
      : `no file in ${request.from} has the right SHA-256, so they are absent there, or were changed or converted`;
  const kept = missing.length < total ? `. The other ${total - missing.length} stay cached for the next fetch` : '';
  return `missing ${missing.length} of ${total} images (${firstFew(names, ', ')}): ${cause}${kept}`;
}
