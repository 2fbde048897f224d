// Runs a project's package manager, and with it the project's own scripts.

import { spawn } from 'node:child_process';
import { InputError } from '../../../datasets/input-error.ts';
import { tellReaper } from '../measure/cleanup.ts';
import { plainEnvironment } from './git.ts';
import { blamesMachine, MachineFault } from './machine-fault.ts';

const QUOTED_LINES = 3;
/** A shell's exit codes for a program that it cannot start, cannot find, or that the system killed. */
const MACHINE_STATUSES = [126, 127, 137];

/** `failure` begins the message if it fails. */
export function execute(command: string, args: readonly string[], cwd: string, failure: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const shell = process.platform === 'win32';
    // In a process group of its own, so that the reaper can end whatever a script has started.
    const child = spawn(command, args, {
      cwd,
      env: plainEnvironment(),
      shell,
      detached: !shell,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const target = child.pid && (shell ? child.pid : -child.pid);
    if (target) tellReaper('add', target);
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        output += text;
      });
    }
    child.on('error', ({ message }) => reject(new MachineFault(`${failure}: it needs ${command} (${message})`)));
    child.on('close', (status, signal) => {
      if (target && !shell) endGroup(target);
      if (target) tellReaper('delete', target);
      if (status === 0) return resolve();
      const lines = output.split('\n').filter((line) => /\w/.test(line) && !line.startsWith('> '));
      const errors = lines.filter((line) => /error/i.test(line));
      const cause = errors.length > 0 ? errors.slice(0, QUOTED_LINES) : lines.slice(-QUOTED_LINES);
      const call = [command, ...args.filter((arg) => !arg.startsWith('-'))].join(' ');
      const isMachines = status === null || MACHINE_STATUSES.includes(status) || blamesMachine(output);
      const message = `${failure}: \`${call}\` ${signal ? `was ended by ${signal}` : 'failed'}. ${cause.join(' ')}`;
      reject(isMachines ? new MachineFault(message) : new InputError(message));
    });
  });
}

/** What a script left running would take time from the measurement. */
function endGroup(group: number): void {
  try {
    process.kill(group, 'SIGKILL');
  } catch {
    // It left nothing.
  }
}
