import { availableParallelism } from 'node:os';

const LANES = Math.min(availableParallelism(), 4);

/** Does untimed work a few items at a time. `work` gets the number of its lane. */
export async function inLanes<Item>(
  items: readonly Item[],
  work: (item: Item, lane: number) => Promise<void>,
): Promise<void> {
  const waiting = [...items];
  const drain = async (_: unknown, lane: number): Promise<void> => {
    for (let item = waiting.shift(); item !== undefined; item = waiting.shift()) await work(item, lane);
  };
  await Promise.all(Array.from({ length: LANES }, drain));
}
