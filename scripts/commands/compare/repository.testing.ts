import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { quadbench, scratch } from '../../cli.testing.ts';
import { writePlugin } from '../run/plugins.testing.ts';

const GIT_SETTINGS = [
  'user.name=test',
  'user.email=test@example.invalid',
  'commit.gpgsign=false',
  'protocol.file.allow=always',
].flatMap((setting) => ['-c', setting]);

/** The tests' packages are all local, and npm must not ask a registry about them. */
const OFFLINE = { npm_config_offline: 'true', npm_config_audit: 'false', npm_config_update_notifier: 'false' };

/** A module whose `spin` takes that many steps. */
export const spinning = (turns: number) => `export function spin() { for (let i = 0; i < ${turns}; i++); }\n`;

/** A user's repository. Objects are written as JSON. */
export function repository(files: Record<string, string | object> = {}, cwd = scratch()) {
  const run = (command: string, args: string[]) =>
    execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe', env: { ...process.env, ...OFFLINE } });
  const git = (...args: string[]) => run('git', [...GIT_SETTINGS, ...args]);
  const write = (changes: typeof files) => {
    for (const [name, content] of Object.entries(changes)) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), typeof content === 'string' ? content : JSON.stringify(content));
    }
  };
  git('init');
  write({ '.gitignore': 'node_modules\ndist\n', ...files });
  return {
    cwd,
    git,
    write,
    npm: (...args: string[]) => run('npm', args),
    commit() {
      git('add', '--all');
      git('commit', '--allow-empty', '-m', 'Change something');
    },
    /** A neighbour finder with these changes. */
    plugin: (changes = '', { id = 'mine', name = 'plugin.ts' } = {}) =>
      writePlugin(`export default { contenders: [finder('${id}', { ${changes} })] };`, cwd, name),
    /** One whose every query calls `spin` of the given module. */
    spinningPlugin: (module: string, name = 'plugin.ts') =>
      writePlugin(
        `import { spin } from '${module}';
        const neighbor = (tree, leaf, side) => (spin(), library.pointerNeighbor(tree, leaf, side));
        export default { contenders: [finder('mine', { neighbor })] };`,
        cwd,
        name,
      ),
    async compare(options: string, { plugin = 'plugin.ts', against = 'HEAD', out = scratch() } = {}) {
      const args = ['compare', ...options.split(' '), '--plugin', plugin, '--against', against, '--reports', out];
      return { ...(await quadbench(args, { cwd, env: OFFLINE })), out };
    },
  };
}
