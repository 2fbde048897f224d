import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PACKAGE_ROOT } from '../../datasets/package-root.ts';

/** The URL of a module in the build, such as `datasets/stand-ins`. */
export const compiledUrl = (path: string) => pathToFileURL(join(PACKAGE_ROOT, 'dist', `${path}.js`)).href;
