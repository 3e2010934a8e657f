// A job that was handed to an agent is leased, so that the next agent to ask gets another.
import { rmSync } from 'node:fs';
import * as z from 'zod/mini';
import { listFolder } from '../../base/files/read.ts';
import { readOwnFile } from '../../base/files/versioned.ts';
import { writeAtomically } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';
import { storePath } from './revision.ts';

export const LEASE_MINUTES = 15;

const leaseSchema = z.object({ expiresAt: z.string(), pages: z.array(z.string()) });

export type Lease = z.output<typeof leaseSchema>;

const leasePath = (repo: Repository, id: string): string => storePath(repo, 'leases', `${id}.json`);

export const readLease = (repo: Repository, id: string): Lease | undefined =>
  leaseSchema.safeParse(readOwnFile(leasePath(repo, id), 1)).data;

/** Starts a lease, or renews it. */
export function writeLease(repo: Repository, id: string, pages: string[]): Lease {
  const lease = { expiresAt: new Date(Date.now() + LEASE_MINUTES * 60_000).toISOString(), pages };
  writeAtomically(leasePath(repo, id), JSON.stringify({ version: 1, ...lease }));
  return lease;
}

export const endLease = (repo: Repository, id: string): void => rmSync(leasePath(repo, id), { force: true });

/** Deletes the leases that have expired, and returns the ids of the rest. */
export function sweepLeases(repo: Repository): Set<string> {
  const held = new Set<string>();
  for (const name of listFolder(storePath(repo), 'leases').filter((file) => file.endsWith('.json'))) {
    const id = name.slice(0, -'.json'.length);
    if (Date.parse(readLease(repo, id)?.expiresAt ?? '') > Date.now()) held.add(id);
    else endLease(repo, id);
  }
  return held;
}
