// The tally belongs to one thread. A synchronous call can hand work to another only by a message or by shared memory.

import { Worker } from 'node:worker_threads';
import { noteUnseen } from './tally.ts';

export function watchThreads(): void {
  const watch = (owner: object, name: string): void => {
    const apply = (target: () => unknown, self: unknown, args: unknown[]): unknown => {
      const result = Reflect.apply(target, self, args);
      // A wait that nobody ends is a sleep.
      if (result !== 'timed-out') noteUnseen('it hands work to another thread');
      return result;
    };
    Reflect.set(owner, name, new Proxy(Reflect.get(owner, name), { apply }));
  };
  watch(Worker.prototype, 'postMessage');
  watch(Atomics, 'notify');
  watch(Atomics, 'wait');
}
