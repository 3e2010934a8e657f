// What a parser runs outside the main thread.
import type { MessagePort } from 'node:worker_threads';
import { type Lane, newLane, type Parsed, parseLane } from './lane.ts';

/** Answers each message of the parent process with all that it parsed, until the parent disconnects. */
export function parseInChild(): void {
  process.on('message', async ({ repo, jobs, held }: Omit<Lane, 'taken'>) => {
    const deliveries: Parsed[][] = [];
    await parseLane({ ...newLane(repo, jobs), held }, (parsed) => deliveries.push(parsed));
    process.send?.(deliveries.flat());
  });
}

/** Parses what the parent thread sends. A null message, in either direction, means the end. */
export function parseInThread(parent: MessagePort): void {
  parent.on('message', async (lane: Lane | null) => {
    if (!lane) return parent.close();
    await parseLane(lane, (parsed) => parent.postMessage(parsed));
    parent.postMessage(null);
  });
}
