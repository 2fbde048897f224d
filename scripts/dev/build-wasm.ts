// Compiles the packed quadtree's AssemblyScript into a TypeScript module, so that the library needs no file to load.

import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

interface Compiler {
  main(
    args: string[],
    files: { readFile(name: string): string | null; writeFile(name: string, contents: Uint8Array): void },
  ): Promise<{ error: Error | null; stderr: { toString(): string } }>;
}

/** Imported by a name that tsc cannot follow, because the package's types redefine the typed arrays for every file. */
const COMPILER: string = 'assemblyscript/asc';

const PACKED = fileURLToPath(new URL('../../algorithms/packed/', import.meta.url));
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort='];

export const BINARY_MODULE = join(PACKED, 'wasm', 'kernel-binary.ts');

/** The compiler asks for `.ts` files. Ours end in `.as`, so that no TypeScript tool takes them for its own. */
function readSource(name: string): string | null {
  return name.endsWith('.ts') ? readFileSync(join(PACKED, 'assembly', `${basename(name, '.ts')}.as`), 'utf8') : null;
}

/** The text that `BINARY_MODULE` should have. */
export async function compileKernels(): Promise<string> {
  const compiler = (await import(COMPILER)) as Compiler;
  let base64 = '';
  const { error, stderr } = await compiler.main(['index.ts', '--outFile', 'kernels.wasm', ...FLAGS], {
    readFile: readSource,
    writeFile(_, contents) {
      base64 = Buffer.from(contents).toString('base64');
    },
  });
  if (error) throw new Error(`the kernels do not compile: ${error.message}\n${stderr}`);
  const lines = (base64.match(/.{1,112}/g) ?? []).map((line) => `  '${line}',\n`).join('');
  const header = '// Generated from assembly/ by `npm run build:wasm`. Do not edit.';
  return `${header}\n\nexport const KERNEL_BINARY: string = [\n${lines}].join('');\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(BINARY_MODULE, await compileKernels());
