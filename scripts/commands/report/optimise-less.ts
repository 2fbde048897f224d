import { setFlagsFromString } from 'node:v8';

/** What makes a function wait eight times as long as usual to be optimised, by V8's version. It warns of unknown flags. */
const PATIENCE: Readonly<Record<string, string>> = {
  11: '--interrupt-budget=1000000',
  12: '--invocation-count-for-turbofan=24000',
  13: '--invocation-count-for-turbofan=24000',
};

/**
 * Drawing runs much code a few hundred times, which V8 would spend a third of the processor's time optimising, to no
 * gain. This holds for the rest of the process, but not for those that it starts, where all measuring is done.
 */
export function optimiseLess(): void {
  const patience = PATIENCE[Number.parseInt(process.versions.v8, 10)];
  if (patience) for (const flag of [patience, '--no-turbo-inlining']) setFlagsFromString(flag);
}
