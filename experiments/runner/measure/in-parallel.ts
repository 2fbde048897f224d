import { availableParallelism } from 'node:os';

export const CORES: number = Math.min(availableParallelism(), 4);

/**
 * Does untimed work a few items at a time. Items that are worked on together get different slots, from 0. One more than
 * there are cores keeps them busy while messages pass.
 */
export async function inParallel<Item>(
  items: readonly Item[],
  work: (item: Item, slot: number) => Promise<void>,
  slots: number = CORES + 1,
): Promise<void> {
  const waiting = [...items];
  const drain = async (_: unknown, slot: number): Promise<void> => {
    for (let item = waiting.shift(); item !== undefined; item = waiting.shift()) await work(item, slot);
  };
  await Promise.all(Array.from({ length: slots }, drain));
}
