import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Bitmap } from '../../../algorithms/core/bitmap.ts';
import { quadbench, scratch } from '../../cli.testing.ts';

export const METHOD_IDS = ['packed', 'tlhqt', 'lhqt', 'samet-tamminen', 'linear', 'pointer'];

/** Black is grey 10 and white is 200. */
export const pgmOf = ({ width, height, pixels }: Bitmap) =>
  Buffer.concat([Buffer.from(`P5 ${width} ${height} 255\n`), pixels.map((black) => (black ? 10 : 200))]);

/** A new folder with the given files. */
export function folderWith(files: Record<string, Bitmap | string>) {
  const folder = scratch();
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(join(folder, name), typeof content === 'string' ? content : pgmOf(content));
  }
  return folder;
}

/** Runs `analyze --json` in the folder and parses its lines. */
export async function analyze(cwd: string, ...args: string[]) {
  const result = await quadbench(['analyze', '--json', ...args], { cwd });
  const rows = result.stdout.split('\n').filter(Boolean);
  return { ...result, rows: rows.map((line) => JSON.parse(line)), errors: result.stderr.split('\n').filter(Boolean) };
}
