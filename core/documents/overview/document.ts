import { PATHS } from '../../base/paths.ts';
import { query } from '../../base/query/query.ts';
import { pointer } from '../../base/text/markdown.ts';
import { mostSharedFiles, type SharedFile } from '../../graph/rank/rankings.ts';
import { CODEBASE, type Codebase } from '../../graph/types.ts';
import { moduleNames } from '../../graph/views.ts';
import { getFlows } from '../../knowledge/application/flows.ts';
import { renderFlow } from '../application.ts';
import { type Line, lineCost, renderDocument } from '../budget.ts';
import { type Document, EDITION_MARK, GENERATED_HEADER } from '../document.ts';
import { isTellingName } from '../novelty.ts';
import { nameList } from '../phrases.ts';
import type { Prose } from '../prose/current.ts';
import { projectLines, renderCaveat } from '../prose/lines.ts';
import { outlineModule } from './holdings.ts';
import { moduleMap } from './map.ts';
import { GROUPED, TABLE_HEAD, tableRows } from './table.ts';

const TABLE_SHARE = 0.6;
const BLAST_SHARE = 0.13;
const SHARED_FILES = 10;
const USERS = 6;
const TAKEN = 3;
const MIN_USERS = 3;
const MAP_NODES = 14;

/** As many as fit, the widest reach first. */
function blastLines(codebase: Codebase): Line[] {
  let room = codebase.frame.config.budgets.index * BLAST_SHARE;
  const lines: Line[] = [];
  // Beyond the names that a line shows, one more user moves nothing.
  const countShown = ({ userModules }: SharedFile): number => Math.min(userModules.length, USERS + 1);
  const shared = mostSharedFiles(codebase, SHARED_FILES).sort((a, b) => countShown(b) - countShown(a));
  // What two modules use has no wide reach, unless nothing has more. What one uses has none.
  const least = (shared[0]?.userModules.length ?? 0) >= MIN_USERS ? MIN_USERS : MIN_USERS - 1;
  for (const { path, userModules, taken } of shared.filter((file) => file.userModules.length >= least)) {
    const names = taken.some((name) => isTellingName(name, path)) ? ` (${nameList(taken, TAKEN)})` : '';
    const line = { text: `- ${pointer(path)}${names}: ${nameList(userModules, USERS)}`, cites: [path] };
    room -= lineCost(line);
    if (room > 0) lines.push(line);
  }
  return lines;
}

type Parts = Record<'flows' | 'blast' | 'told', Line[]>;

const render = query(CODEBASE, 'index', (codebase, _, { flows, blast, told }: Parts): Document => {
  const outlines = moduleNames(codebase).map((module) => outlineModule(codebase, module));
  const budget = codebase.frame.config.budgets.index;
  const rows = tableRows(outlines, Math.floor(budget * TABLE_SHARE) - 60);
  const map = moduleMap(outlines, Math.min(MAP_NODES, Math.floor(budget / 150) + 2));
  return renderDocument({
    path: PATHS.index,
    header: GENERATED_HEADER.replace(' -->', EDITION_MARK),
    title: 'Index',
    // Every other row links its modules' docs.
    intro: [
      ...(rows.some((row) => row.startsWith(GROUPED)) ? [`Docs: ${PATHS.moduleDocs}/NAME.md`] : []),
      ...renderCaveat(told),
    ],
    budget,
    sections: [
      rows.length > 0
        ? { title: 'Modules', lead: TABLE_HEAD, lines: rows, weight: Infinity }
        : { title: 'Modules', lines: ['No tracked file belongs to a module.'] },
      {
        title: 'Flows',
        lead: 'From a route or the start of a program, each calls the next.',
        lines: flows,
      },
      { title: 'Flows across modules', lines: told, weight: 1.5 },
      {
        title: 'Blast radius',
        lead: 'The most shared files first, each with the modules that use it directly.',
        lines: blast,
      },
      { title: 'Map', lead: 'The strongest dependencies; an arrow means "uses".\n', lines: map ? [map] : [] },
    ],
  });
});

export function indexDocument(codebase: Codebase, prose?: Prose): Document {
  const flows = getFlows(codebase).map(renderFlow);
  return render(codebase, '', { flows, blast: blastLines(codebase), told: projectLines(prose, 'flow') });
}
