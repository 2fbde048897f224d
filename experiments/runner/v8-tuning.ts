// Settings of V8 for processes in which nothing is timed. They hold for the rest of the process, and not for its children.

import { setFlagsFromString } from 'node:v8';

/** What makes a function wait eight times as long as usual to be optimised, by V8's version. It warns of unknown flags. */
const PATIENCE: Readonly<Record<string, string>> = {
  11: '--interrupt-budget=1000000',
  12: '--invocation-count-for-turbofan=24000',
  13: '--invocation-count-for-turbofan=24000',
};

function setFlags(...more: string[]): void {
  const patience = PATIENCE[Number.parseInt(process.versions.v8, 10)];
  if (patience) for (const flag of [patience, ...more]) setFlagsFromString(flag);
}

/** Loading modules makes Node's own code just hot enough to be optimised, when its work is nearly done. */
export const optimiseLater = (): void => setFlags();

/** Drawing runs much code a few hundred times, which V8 would spend a third of the processor's time optimising. */
export const optimiseLess = (): void => setFlags('--no-turbo-inlining');

/**
 * Sending images to the workers would start a full collection several times a second, and its threads would go on
 * marking while a worker is being timed. This way there are a fifth as many, and none in the background.
 */
export const collectAtOnce = (): void => setFlags('--no-incremental-marking');
