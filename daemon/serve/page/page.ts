import type { Pulse, Views } from '../protocol.ts';
import { showCheck } from './check.ts';
import { showDoctor } from './doctor.ts';
import { empty, fill } from './dom.ts';
import { reloadDrawer, type Subject, showDrawer, startDrawer } from './drawer.ts';
import { followLocation, type Location } from './location.ts';
import { describeModule, showMap, startMap } from './map.ts';
import { renderMarkdown } from './markdown.ts';
import { forgetMisses, startMentions } from './mentions.ts';
import { explain, request } from './request.ts';
import { showRoutes, startRoutes } from './routes.ts';
import { showSearch, startSearch } from './search.ts';
import { describePlace } from './source.ts';
import { showConnection, showStatus } from './status.ts';
import { describeTask, showTasks, startTasks } from './tasks.ts';

const PULSE_MS = 1000;
/** A suspended server accepts a request and never answers. */
const PATIENCE_MS = 3000;

let examined: Views['doctor'] = { problems: [] };

function showDelta({ markdown }: Views['delta']): void {
  fill('delta', ...(markdown ? renderMarkdown(markdown) : [empty('It appears after the first refresh.')]));
}

const SHOW: { [Name in keyof Views]: (view: Views[Name]) => void } = {
  tasks: showTasks,
  check: showCheck,
  routes: showRoutes,
  delta: showDelta,
  map: showMap,
  doctor(view) {
    examined = view;
    showDoctor(view);
  },
};

const stamps = new Map<string, string>();
const shown = new Map<string, string>();
const loading = new Set<string>();
let lastChange: string | undefined;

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
  const pulse = await request<Pulse>('/page/pulse', undefined, AbortSignal.timeout(PATIENCE_MS)).catch(
    () => undefined,
  );
  showConnection(pulse !== undefined);
  if (!pulse) return;
  showStatus(pulse, examined);
  for (const name of Object.keys(SHOW) as (keyof Views)[]) void follow(name, pulse.stamps[name]);
  const change = `${pulse.status.lastRefresh?.at} ${pulse.stamps.saved}`;
  if (lastChange !== undefined && lastChange !== change) {
    forgetMisses();
    void reloadDrawer();
  }
  lastChange = change;
}

/** A tab in the background asks for nothing. */
async function keepUp(): Promise<void> {
  if (!document.hidden) await beat();
  setTimeout(keepUp, PULSE_MS);
}

function describe({ module, task, at }: Location): Subject | undefined {
  if (module) return describeModule(module);
  if (task) return describeTask(Number(task));
  return at ? describePlace(at) : undefined;
}

startDrawer();
startMap();
startMentions();
startRoutes();
startSearch();
startTasks();
followLocation({ search: showSearch, open: (location) => showDrawer(describe(location)) });
void keepUp();
