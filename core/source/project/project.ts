import { query } from '../../base/query/query.ts';
import { baseName } from '../../base/text/path.ts';
import { readmeTitle } from '../../base/text/readme.ts';
import { readSummary } from '../modules/guides.ts';
import type { Package } from '../modules/types.ts';
import { textQuery } from '../snapshot/tree.ts';
import { FRAME, type Frame } from '../snapshot/types.ts';
import { getWorkspaces } from './workspaces.ts';

export interface Project {
  /** From the tree alone: the checkout's folder has another name in every clone. */
  name: string;
  description?: { text: string; source: string };
}

const READMES = [
  'README.md',
  'README.rst',
  'README.txt',
  'README',
  'readme.md',
  'Readme.md',
  'README.markdown',
  '.github/README.md',
];
const CONTAINER_NAME = /^(root|monorepo|workspace|source|parent|app|project)$/i;

function nameOfPackage({ name, ecosystem, file }: Package): string | undefined {
  if (/\.slnx?$/.test(file)) return baseName(file).replace(/\.\w+$/, '');
  const own = ecosystem === 'go' ? baseName(name.replace(/\/v\d+$/, '')) : name;
  const short = own.replace(/^.*:/, '').replace(/[-_.](monorepo|parent|root|workspace)$/, '');
  return short && !CONTAINER_NAME.test(baseName(short)) ? short : undefined;
}

const readTitle = textQuery('readmeTitle', readmeTitle);

export const getProject = query(FRAME, 'project', (frame: Frame): Project => {
  const readme = READMES.find(frame.tree.has);
  const title = readme && readTitle(frame.tree, readme);
  const main = getWorkspaces(frame)[0]?.root;
  const atRoot = main?.folder === '' ? main : undefined;
  const packaged = main && nameOfPackage(main);
  // A Go module is named after its repository, so its README knows better.
  const name =
    (atRoot?.published && atRoot.ecosystem !== 'go' && packaged) || title || packaged || 'repository';
  const summary = readme && readSummary(frame.tree, readme);
  const stated = atRoot?.description ? { text: atRoot.description, source: atRoot.file } : undefined;
  const introduced = readme && summary ? { text: summary, source: readme } : undefined;
  // A README that opens by naming the project says what it is; one that does not may be about anything.
  const opensWithName = summary
    ?.toLowerCase()
    .slice(0, 20 + name.length)
    .includes(name.toLowerCase());
  return { name, description: opensWithName ? introduced : (stated ?? introduced) };
});

export const getProjectName = query(FRAME, 'projectName', (frame) => getProject(frame).name);
