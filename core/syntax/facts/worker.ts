// What a parser runs outside the main thread.
import type { MessagePort } from 'node:worker_threads';
import { type Lane, newLane, type Parsed, parseLane } from './lane.ts';

export async function parseInChild({ repo, jobs, held }: Omit<Lane, 'taken'>): Promise<Parsed[]> {
  const deliveries: Parsed[][] = [];
  await parseLane({ ...newLane(repo, jobs), held }, (parsed) => deliveries.push(parsed));
  return deliveries.flat();
}

/** Parses what the parent thread sends. A null message, in either direction, means the end. */
export function parseInThread(parent: MessagePort): void {
  parent.on('message', async (lane: Lane | null) => {
    if (!lane) return parent.close();
    await parseLane(lane, (parsed) => parent.postMessage(parsed));
    parent.postMessage(null);
  });
}
