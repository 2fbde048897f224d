// Runs once before the tests. They use the compiled code, and must never meet an older build.

import { execSync } from 'node:child_process';

export function setup(): void {
  execSync('npm run --silent build', { stdio: 'inherit' });
}
