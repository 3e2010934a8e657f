// What the page reads from `/page/…`. Both ends ship together, so unlike `/api/…` it is free to change.
import type { Problem } from '../../core/api/errors.ts';
import type { Browsed } from '../../core/api/places.ts';
import type { TaskBoard } from '../../core/api/task-format.ts';

export interface Views {
  tasks: TaskBoard;
  check: { markdown: string; errors: number; warnings: number };
  routes: { items: { name: string; path: string; line: number; handler?: string }[]; notices: string[] };
  delta: { markdown: string };
  map: { tiers: MapModule[][]; others: MapModule[] };
  doctor: { problems: Problem[] };
}

/** Asked for every second. A view is fetched again only when its stamp has changed. */
export interface Pulse {
  project: string;
  branch?: string;
  status: {
    pending: string | null;
    head: string | null;
    sourceCommit: string | null;
    daemon: { running: boolean };
    queue: { jobs: number; paths: string[]; heldForRebase: boolean };
    lastRefresh: { at: string; ms: number; parsed: number; written: string[] } | null;
    failure: { message: string; fix: string } | null;
  };
  /** `saved` stands for the files as saved. */
  stamps: Record<keyof Views | 'saved', string>;
}

export interface MapModule {
  name: string;
  summary: string;
  files: number;
  /** Strongest first. */
  uses: { module: string; strength: number }[];
}

export interface SearchResult {
  path: string;
  module?: string;
  reasons: string[];
  symbols: { name: string; line: number }[];
}

export interface Opened extends Browsed {
  /** The URL that opens the file in the user's editor. */
  editor?: string;
}

/** Of some texts, those that name a module, and those that `/page/open` takes. */
export interface Mentions {
  modules: string[];
  places: string[];
}

export interface Refusal {
  error: string;
  fix?: string;
  field?: string;
}
