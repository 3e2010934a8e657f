import { query } from '../../base/query/query.ts';
import { asRecord } from '../../base/text/json-value.ts';
import { baseName } from '../../base/text/path.ts';
import { findDefinitions, firstSentence, readmeTitle } from '../../base/text/readme.ts';
import { splitSpelled } from '../../base/text/words.ts';
import { readYamlDocuments } from '../../base/text/yaml.ts';
import { findReadme, findSubject, getGuides, readSummary } from '../modules/guides.ts';
import type { Package } from '../modules/types.ts';
import { textQuery } from '../snapshot/tree.ts';
import { FRAME, type Frame } from '../snapshot/types.ts';
import { getWorkspaces } from './workspaces.ts';

export interface Project {
  /** From the tree alone: the checkout's folder has another name in every clone. */
  name: string;
  description?: { text: string; source: string };
}

const CONTAINER_NAME = /^(root|repo|repository|monorepo|workspace|source|parent|app|project)$/i;

function nameOfPackage({ name, ecosystem, file }: Package): string | undefined {
  if (/\.slnx?$/.test(file)) return baseName(file).replace(/\.\w+$/, '');
  const own = ecosystem === 'go' ? baseName(name.replace(/\/v\d+$/, '')) : name;
  const short = own.replace(/^.*:/, '').replace(/[-_.](monorepo|repo|parent|root|workspace)$/, '');
  return short && !CONTAINER_NAME.test(baseName(short)) ? short : undefined;
}

const readTitle = textQuery('readmeTitle', readmeTitle);
const readDefinitions = textQuery('readmeDefinitions', findDefinitions);

/** The page's sentence whose subject is the project's name, or a part of it. */
function findDefinition({ tree }: Frame, readme: string, names: string): Project['description'] {
  const known = new Set(['the', ...splitSpelled(names)]);
  const isProject = (subject: string): boolean =>
    /^This (project|repo|repository|library|package)$/.test(subject) ||
    (/\w/.test(subject) &&
      splitSpelled(subject).every((word) => known.has(word) || names.toLowerCase().includes(word)));
  const text = readDefinitions(tree, readme)?.find(({ subject }) => isProject(subject))?.sentence;
  return text ? { text, source: readme } : undefined;
}

/** The description in a file that exists to give one: Apache's `.asf.yaml`, or a DOAP record. */
const readStatedDescription = textQuery('statedDescription', (text, path) => {
  const stated = path.endsWith('.rdf')
    ? /<shortdesc[^<>]*>([^<]+)/.exec(text)?.[1]
    : asRecord(asRecord(readYamlDocuments(text)[0]).github).description;
  return typeof stated === 'string' ? firstSentence(stated) : '';
});

/** Where the README and the root package are silent: the package that the project is named after, its guides, its records. */
function findElsewhere(frame: Frame, names: string): Project['description'] {
  const { tree, map } = frame;
  const words = splitSpelled(names).map((word) => word.replace(/(?<=..)js$/, ''));
  const flagship = map.packages.find(
    ({ name, published, description }) => published && description && words.includes(name),
  );
  if (flagship?.description) return { text: flagship.description, source: flagship.file };
  for (const guide of getGuides(tree).filter((path) => !findSubject(path))) {
    const defined = findDefinition(frame, guide, names);
    if (defined) return defined;
  }
  return tree
    .listFiles('')
    .filter((path) => /^(\.asf\.yaml|doap[\w-]*\.rdf)$/.test(path))
    .map((source) => ({ text: readStatedDescription(tree, source) ?? '', source }))
    .find(({ text }) => text.split(' ').length > 3);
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
  const names = `${name} ${title ?? ''} ${packaged ?? ''}`;
  const defined = readme ? findDefinition(frame, readme, names) : undefined;
  const isSaid = opensWithName && (!defined || / (is|provides) /.test(summary ?? ''));
  return {
    name,
    description: isSaid ? introduced : (defined ?? stated ?? introduced ?? findElsewhere(frame, names)),
  };
});

export const getProjectName = query(FRAME, 'projectName', (frame) => getProject(frame).name);
