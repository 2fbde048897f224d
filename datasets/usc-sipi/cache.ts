import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { cacheFolder } from '../cache-folder.ts';
import { type ManifestEntry, USC_SIPI_MANIFEST } from './manifest.ts';

/** Where `quadbench fetch` keeps the images. */
export function uscSipiFolder(): string {
  return cacheFolder('usc-sipi');
}

/** The cache folder if every image is there at its right size. Hashes were checked when the files were stored. */
export async function cachedUscSipiFolder(
  manifest: readonly ManifestEntry[] = USC_SIPI_MANIFEST,
): Promise<string | undefined> {
  const folder = uscSipiFolder();
  const found = await Promise.all(manifest.map(({ file }) => stat(join(folder, file)).catch(() => undefined)));
  return found.every((stats, index) => stats?.size === manifest[index].bytes) ? folder : undefined;
}
