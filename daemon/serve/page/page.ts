import type { Pulse, Views } from '../protocol.ts';
import { showDoctor } from './doctor.ts';
import { empty, fill } from './dom.ts';
import { reloadDrawer, startDrawer } from './drawer.ts';
import { showMap, startMap } from './map.ts';
import { renderMarkdown } from './markdown.ts';
import { explain, request } from './request.ts';
import { startSearch } from './search.ts';
import { showConnection, showStatus } from './status.ts';
import { showTasks, startTasks } from './tasks.ts';

const PULSE_MS = 1000;

function showDelta({ markdown }: Views['delta']): void {
  fill('delta', ...(markdown ? renderMarkdown(markdown) : [empty('It appears after the first refresh.')]));
}

const SHOW: { [Name in keyof Views]: (view: Views[Name]) => void } = {
  tasks: showTasks,
  delta: showDelta,
  map: showMap,
  doctor: showDoctor,
};

const stamps = new Map<string, string>();
const shown = new Map<string, string>();
const loading = new Set<string>();
let lastRefresh: string | undefined;

/** Each view loads by itself, so that a slow doctor holds up nothing else. */
async function follow<Name extends keyof Views>(name: Name, stamp: string): Promise<void> {
  if (stamps.get(name) === stamp || loading.has(name)) return;
  loading.add(name);
  try {
    const view = await request<Views[Name]>(`/page/${name}`);
    const text = JSON.stringify(view);
    // Tasks are also drawn after the page's own writes, so what was last fetched here may not be on show.
    if (name === 'tasks' || shown.get(name) !== text) SHOW[name](view);
    shown.set(name, text);
    stamps.set(name, stamp);
  } catch (error) {
    if (error instanceof TypeError) return;
    shown.delete(name);
    stamps.set(name, stamp);
    fill(name, empty(...explain(error)));
  } finally {
    loading.delete(name);
  }
}

async function beat(): Promise<void> {
  const pulse = await request<Pulse>('/page/pulse').catch(() => undefined);
  showConnection(pulse !== undefined);
  if (!pulse) return;
  showStatus(pulse);
  for (const name of Object.keys(SHOW) as (keyof Views)[]) void follow(name, pulse.stamps[name]);
  if (lastRefresh !== pulse.status.lastRefresh?.at) void reloadDrawer();
  lastRefresh = pulse.status.lastRefresh?.at;
}

/** A tab in the background asks for nothing. */
async function keepUp(): Promise<void> {
  if (!document.hidden) await beat();
  setTimeout(keepUp, PULSE_MS);
}

startDrawer();
startMap();
startSearch();
startTasks();
void keepUp();
