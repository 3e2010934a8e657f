import type { Repository } from '../../core/api/git.ts';

/** A line of the text form. One with no label continues the line above. */
export type Row = [label: string, text: string];

/** A part of `ctxd status`. It runs on every call, so it loads no heavy library. */
export type StatusSection = (repo: Repository) => Promise<{ data: object; rows: Row[] }>;
