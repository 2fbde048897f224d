import { availableParallelism } from 'node:os';

const AT_ONCE = Math.min(availableParallelism(), 4);

/** Does untimed work a few items at a time. Items that are worked on together get different slots, from 0. */
export async function inParallel<Item>(
  items: readonly Item[],
  work: (item: Item, slot: number) => Promise<void>,
): Promise<void> {
  const waiting = [...items];
  const drain = async (_: unknown, slot: number): Promise<void> => {
    for (let item = waiting.shift(); item !== undefined; item = waiting.shift()) await work(item, slot);
  };
  await Promise.all(Array.from({ length: AT_ONCE }, drain));
}
