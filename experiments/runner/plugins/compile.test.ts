import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../../scripts/cli.testing.ts';
import { compilePlugins } from './compile.ts';

async function compiled(source: string | Buffer, folder = scratch()) {
  writeFileSync(join(folder, 'a.ts'), source);
  const [{ file, hash }] = await compilePlugins([join(folder, 'a.ts')], folder, folder);
  return { hash, code: readFileSync(file, 'utf8') };
}

const SOURCE = "const name: string = 'é';\nexport default name;\n";
const utf16 = () => Buffer.from(`\ufeff${SOURCE.replaceAll('\n', '\r\n')}`, 'utf16le');
const sha256 = (text: string) => createHash('sha256').update(text).digest('hex');

test.each([
  ['line feeds', SOURCE],
  ['the line ends of Windows', SOURCE.replaceAll('\n', '\r\n')],
  ['UTF-16', utf16()],
  ['big-endian UTF-16', utf16().swap16()],
])('a plug-in with %s has the hash that stored runs hold', async (_, source) => {
  expect(await compiled(source)).toEqual({ hash: sha256(sha256(SOURCE)), code: expect.stringContaining('"\\xE9"') });
});

test('a package is resolved as Node does it, and not as a bundler', async () => {
  const folder = scratch();
  const library = join(folder, 'node_modules/library');
  mkdirSync(library, { recursive: true });
  writeFileSync(join(library, 'package.json'), '{ "exports": { "module": "./bundler.js", "default": "./node.js" } }');
  for (const file of ['bundler.js', 'node.js']) writeFileSync(join(library, file), '');
  expect((await compiled("import 'library';", folder)).code).toContain('library/node.js');
});
