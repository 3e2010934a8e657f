import { query } from '../../base/query/query.ts';
import { asRecord } from '../../base/text/json-value.ts';
import { ranked } from '../../base/text/order.ts';
import { baseName } from '../../base/text/path.ts';
import {
  findDefinitions,
  firstSentence,
  readmeFeatures,
  readmeTitle,
  stripMarkup,
} from '../../base/text/readme.ts';
import { splitSpelled } from '../../base/text/words.ts';
import { readYamlDocuments } from '../../base/text/yaml.ts';
import { findReadme, findSubject, getGuides, readSummary } from '../modules/guides.ts';
import type { Package } from '../modules/types.ts';
import { textQuery } from '../snapshot/tree.ts';
import { FRAME, type Frame } from '../snapshot/types.ts';
import { definesProject, isBesideThePoint, isDefinition, leadsWell } from './opening.ts';
import { isBorrowedPitch, isScaffolded, isStarterTitle } from './scaffold.ts';
import { getWorkspaces } from './workspaces.ts';

export interface Project {
  /** From the tree alone: the checkout's folder has another name in every clone. */
  name: string;
  description?: { text: string; source: string };
}

const MAX_DESCRIPTION = 240;
const CONTAINER_NAME =
  /^(root|repo|repository|monorepo|workspace|source|parent|app|project|all|everything)$/i;

function nameOfPackage({ name, ecosystem, file, folder }: Package): string | undefined {
  const solution = /([^/]+)\.slnx?$/.exec(file)?.[1];
  const own = solution ?? (ecosystem === 'go' ? baseName(name.replace(/\/v\d+$/, '')) : name);
  const whole = own.replace(/^.*:/, '').replace(/[-_.](monorepo|repo|parent|root|workspace)$/, '');
  // `shop-frontend`, in `frontend/`, is a part of `shop`.
  const short = folder && whole.endsWith(`-${folder}`) ? whole.slice(0, -folder.length - 1) : whole;
  return short && !CONTAINER_NAME.test(baseName(short)) ? short : undefined;
}

const readTitle = textQuery('readmeTitle', readmeTitle);
const readFeatures = textQuery('readmeFeatures', readmeFeatures);
const readDefinitions = textQuery('readmeDefinitions', findDefinitions);

/** The page's sentence whose subject is the project. */
function findDefinition({ tree }: Frame, readme: string, names: string): Project['description'] {
  const text = readDefinitions(tree, readme)?.find(({ subject, sentence }) =>
    definesProject(subject, sentence, names),
  )?.sentence;
  return text ? { text, source: readme } : undefined;
}

/** A heading with only badges and logos between it and the title, such as "A self-hosted RSS reader". */
const readTagline = textQuery('readmeTagline', (text) => {
  const [, between = '', second] =
    /^#+ .*\n((?:(?!#).*\n)*)(#+ .*)/m.exec(text.slice(0, 3000).replaceAll('\r', '')) ?? [];
  if (/\p{L}/u.test(stripMarkup(between, false))) return '';
  const tagline = stripMarkup(second?.replace(/^#+ /, '') ?? '', true);
  return /^An? (?!note|word|quick|brief|short|few)\S+( \S+){2,}/i.test(tagline) ? tagline : '';
});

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

function readDescription({ description, file }: Package): Project['description'] {
  const text = description?.replace(/^(\p{Extended_Pictographic}\ufe0f? ?)+/u, '');
  return text
    ? { text: text.length > MAX_DESCRIPTION ? firstSentence(text) : text, source: file }
    : undefined;
}

function findFeatures({ tree }: Frame, source: string | undefined): Project['description'] {
  const text = source && readFeatures(tree, source);
  return text ? { text, source } : undefined;
}

/** Where the root has no name: one that a package or its scope shares with the README's first words. */
function findSharedName({ map }: Frame, opening: string): string | undefined {
  const names = new Set(map.packages.flatMap(({ name }) => name.toLowerCase().split(/[@/]/)));
  return opening
    .match(/[\w.-]*\w/g)
    ?.slice(0, 4)
    .find((word) => names.has(word.toLowerCase()) && !CONTAINER_NAME.test(word));
}

function findOnlyPublished({ map }: Frame): string | undefined {
  const [only, another] = map.packages.filter(
    ({ published, folder }) => published && !map.roleOfFolder(folder),
  );
  return only && !another ? nameOfPackage(only) : undefined;
}

/** Beside `All.sln` there may be one with the product's name. */
const findSolutionName = ({ tree }: Frame): string | undefined =>
  tree
    .listFiles('')
    .flatMap((path) => /^(.+)\.slnx?$/.exec(path)?.[1] ?? [])
    .find((name) => !CONTAINER_NAME.test(name));

const hasText = textQuery('hasText', () => true);

/** A symlink's target is not in the tree. In a workspace it stands for the README of the package that the others use. */
function findFrontPage({ tree, map }: Frame): string | undefined {
  const readme = findReadme(tree, '');
  if (!readme || hasText(tree, readme)) return readme;
  const countUsers = ({ name }: Package): number =>
    map.packages.filter((other) => name in other.dependencies || name in other.devDependencies).length;
  const published = map.packages.filter((own) => own.published && own.folder && findReadme(tree, own.folder));
  const [first, second] = ranked(published, countUsers, ({ file }) => file);
  return first && (!second || countUsers(first) > 2 * countUsers(second))
    ? findReadme(tree, first.folder)
    : undefined;
}

export const getProject = query(FRAME, 'project', (frame: Frame): Project => {
  const readme = findFrontPage(frame);
  const main = getWorkspaces(frame)[0]?.root;
  const atRoot = main?.folder === '' ? main : undefined;
  const packages = frame.map.packages.map(({ name }) => name);
  const isStock = (text: string): boolean => isScaffolded(text) || isBorrowedPitch(text, packages);
  const keepOwn = (found: Project['description']): Project['description'] =>
    found && !isStock(found.text) ? found : undefined;
  const summary = readme && readSummary(frame.tree, readme);
  const heading = readme && readTitle(frame.tree, readme);
  const title = heading && isStarterTitle(heading) && (!summary || isStock(summary)) ? undefined : heading;
  const [packagedAtRoot] = [atRoot, ...frame.map.packages].flatMap(
    (own) => (own?.folder === '' && nameOfPackage(own)) || [],
  );
  const packaged = packagedAtRoot ?? (main && nameOfPackage(main));
  const introduced = keepOwn(readme && summary ? { text: summary, source: readme } : undefined);
  const subject = /^(?!The |This )([A-Z][\w.-]+(?: [A-Z][\w.-]+)?) (\(.*\) )?is an? /
    .exec(introduced?.text ?? '')?.[1]
    ?.replace(/^(It|Here)$/, '');
  // A Go module is named after its repository, so its README knows better.
  const name =
    (atRoot?.published && atRoot.ecosystem !== 'go' && packaged) ||
    title ||
    packagedAtRoot ||
    subject ||
    findSharedName(frame, introduced?.text ?? '') ||
    packaged ||
    findOnlyPublished(frame) ||
    findSolutionName(frame) ||
    'repository';
  const isNamesake = (own: Package): boolean =>
    baseName(own.name).toLowerCase() === name.toLowerCase() && !!own.description;
  const namesakes = frame.map.packages.filter(isNamesake);
  const speaker = atRoot?.description
    ? atRoot
    : (namesakes.find(({ ecosystem }) => ecosystem === main?.ecosystem) ?? namesakes[0]);
  const stated = keepOwn(speaker && readDescription(speaker));
  const names = `${name} ${title ?? ''} ${packaged ?? ''}`;
  const defined = keepOwn(readme ? findDefinition(frame, readme, names) : undefined);
  const tagline =
    readme && !(defined && isDefinition(introduced?.text ?? '')) && readTagline(frame.tree, readme);
  if (tagline) return { name, description: { text: tagline, source: readme } };
  const telling = introduced && !isBesideThePoint(introduced.text, name, names) ? introduced : undefined;
  const isSaid = telling && leadsWell(telling.text, name, { defined: defined?.text, stated: stated?.text });
  return {
    name,
    description: isSaid
      ? introduced
      : (defined ??
        stated ??
        telling ??
        keepOwn(findElsewhere(frame, names)) ??
        introduced ??
        findFeatures(frame, title ? readme : undefined)),
  };
});

export const getProjectName = query(FRAME, 'projectName', (frame) => getProject(frame).name);
