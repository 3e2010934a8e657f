import { query } from '../../base/query/query.ts';
import { baseName } from '../../base/text/path.ts';
import { findDefinitions, readmeTitle } from '../../base/text/readme.ts';
import { splitSpelled } from '../../base/text/words.ts';
import { findReadme, readSummary } from '../modules/guides.ts';
import type { Package } from '../modules/types.ts';
import { textQuery } from '../snapshot/tree.ts';
import { FRAME, type Frame } from '../snapshot/types.ts';
import { getWorkspaces } from './workspaces.ts';

export interface Project {
  /** From the tree alone: the checkout's folder has another name in every clone. */
  name: string;
  description?: { text: string; source: string };
}

const CONTAINER_NAME = /^(root|monorepo|workspace|source|parent|app|project)$/i;

function nameOfPackage({ name, ecosystem, file }: Package): string | undefined {
  if (/\.slnx?$/.test(file)) return baseName(file).replace(/\.\w+$/, '');
  const own = ecosystem === 'go' ? baseName(name.replace(/\/v\d+$/, '')) : name;
  const short = own.replace(/^.*:/, '').replace(/[-_.](monorepo|parent|root|workspace)$/, '');
  return short && !CONTAINER_NAME.test(baseName(short)) ? short : undefined;
}

const readTitle = textQuery('readmeTitle', readmeTitle);
const readDefinitions = textQuery('readmeDefinitions', findDefinitions);

/** The README's sentence whose subject is the project's name, or a part of it. */
function findDefinition({ tree }: Frame, readme: string, names: string): Project['description'] {
  const known = new Set(['the', ...splitSpelled(names)]);
  const isProject = (subject: string): boolean =>
    /^This (project|repo|repository|library|package)$/.test(subject) ||
    (/\w/.test(subject) &&
      splitSpelled(subject).every((word) => known.has(word) || names.toLowerCase().includes(word)));
  const text = readDefinitions(tree, readme)?.find(({ subject }) => isProject(subject))?.sentence;
  return text ? { text, source: readme } : undefined;
}

export const getProject = query(FRAME, 'project', (frame: Frame): Project => {
  const readme = findReadme(frame.tree, '');
  const title = readme && readTitle(frame.tree, readme);
  const main = getWorkspaces(frame)[0]?.root;
  const atRoot = main?.folder === '' ? main : undefined;
  const packaged = main && nameOfPackage(main);
  // A Go module is named after its repository, so its README knows better.
  const name =
    (atRoot?.published && atRoot.ecosystem !== 'go' && packaged) || title || packaged || 'repository';
  const summary = readme && readSummary(frame.tree, readme);
  const isNamesake = (own: Package): boolean => own.name.toLowerCase() === name.toLowerCase();
  const speaker = atRoot?.description ? atRoot : frame.map.packages.find(isNamesake);
  const stated = speaker?.description ? { text: speaker.description, source: speaker.file } : undefined;
  const introduced = readme && summary ? { text: summary, source: readme } : undefined;
  // A README that opens by naming the project says what it is; one that does not may be about anything.
  const opensWithName = summary
    ?.toLowerCase()
    .slice(0, 20 + name.length)
    .includes(name.toLowerCase());
  const defined = readme
    ? findDefinition(frame, readme, `${name} ${title ?? ''} ${packaged ?? ''}`)
    : undefined;
  const isSaid = opensWithName && (!defined || / (is|provides) /.test(summary ?? ''));
  return { name, description: isSaid ? introduced : (defined ?? stated ?? introduced) };
});

export const getProjectName = query(FRAME, 'projectName', (frame) => getProject(frame).name);
