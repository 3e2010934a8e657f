// The maintainers' rules and the generated files, as BOOT and the module docs give them.
import { query } from '../base/query/query.ts';
import { code, plain, pointer } from '../base/text/markdown.ts';
import { groupBy, sortedUnique } from '../base/text/order.ts';
import { commonFolder, isInside } from '../base/text/path.ts';
import { redactCode } from '../base/text/secrets.ts';
import { CODEBASE, type Codebase } from '../graph/types.ts';
import { type GeneratedGroup, getGeneratedGroups } from '../knowledge/generated/generated.ts';
import { getVendored } from '../knowledge/generated/vendored.ts';
import { ADVICE, FIRM, getRules, type Rule } from '../knowledge/guides/rules.ts';
import { FRAME, type Frame } from '../source/snapshot/types.ts';
import { type Line, lineText, type Section } from './budget.ts';
import { noteLine } from './notes.ts';
import { folderPointer, listed } from './phrases.ts';

const PLACES = 3;
const GENERATED_ENDING = /[._](pb|pb2|gen|generated|g|mock|mocks|freezed|[dD]esigner)\.\w+$/;
const MINIFIED = /[.-]min\.\w+$|\.map$/;
const FEW_RULES = 5;
export const MAX_RULES = 12;

export const MORE_RULES = '… and more: `ctxd list rules`.';

function ruleLine({ tree }: Frame, { text, scope, source, line }: Rule, withLine: boolean): Line {
  const quoted = noteLine(tree, { text, heading: scope, opensHeading: true }, true);
  return {
    text: `${lineText(quoted)} (${pointer(source, withLine ? line : undefined)})`,
    cites: [source, ...(typeof quoted === 'string' ? [] : quoted.cites)],
  };
}

/** Those for the whole project, with one more than is ever shown, so that a cut is known. */
export const getProjectRuleLines = query(FRAME, 'projectRuleLines', (frame: Frame): Line[] => {
  const general = getRules(frame).filter(({ folder, weight }) => !folder && weight >= ADVICE);
  const firm = general.filter(({ weight }) => weight >= FIRM);
  return (firm.length >= FEW_RULES ? firm : general.slice(0, FEW_RULES))
    .slice(0, MAX_RULES + 1)
    .map((rule) => ruleLine(frame, rule, false));
});

/** Those that name a module's files, and those of a guide in its folder or just above. */
export const getModuleRuleLines = query(FRAME, 'moduleRuleLines', (frame: Frame, module): Line[] => {
  const local = getRules(frame).filter(
    ({ folder, paths, weight }) => (folder || paths.length > 0) && weight >= 1,
  );
  const own = local.length > 0 ? (frame.map.modules.find(({ name }) => name === module)?.folder ?? '') : '';
  const owns = (path: string): boolean =>
    frame.findOwner(frame.tree.has(path) ? path : `${path}/`) === module;
  const concerns = ({ folder, paths }: Rule): boolean =>
    paths.length > 0 ? paths.some(owns) : owns(folder) || isInside(folder, own);
  return local
    .filter(concerns)
    .slice(0, MAX_RULES)
    .map((rule) => ruleLine(frame, rule, true));
});

/** Many scattered files are given by the ends of their names, and the folder that holds them all. */
function renderPlaces(places: readonly string[]): string {
  const endings = sortedUnique(places.map((place) => GENERATED_ENDING.exec(place)?.[0] ?? ''));
  if (places.length <= PLACES || endings.includes('') || endings.length > PLACES)
    return listed(
      places.slice(0, PLACES + 1).map((place) => pointer(place)),
      PLACES,
    );
  return `Files ending in ${plain(endings.join(' or '))} under ${folderPointer(commonFolder(places))}`;
}

function generatedLine({ places, command, generator, evidence, source, isAttributed }: GeneratedGroup): Line {
  const how = command
    ? `: run ${code(redactCode(command))}`
    : generator
      ? `: written by ${plain(generator)}`
      : isAttributed
        ? ': marked linguist-generated'
        : ': generated';
  const isNamed = evidence === 'guide' || evidence === 'task';
  return {
    text: `- ${renderPlaces(places)}${how}${isNamed ? ` (${pointer(source)})` : ''}`,
    cites: [...places.slice(0, PLACES).filter((place) => !place.endsWith('/')), ...(isNamed ? [source] : [])],
  };
}

/** Several generators that fill one folder share a line. */
function joinNeighbours(groups: readonly GeneratedGroup[]): GeneratedGroup[] {
  const neighbours = groupBy(
    groups,
    (group) => (group.generator && !group.command && commonFolder(group.files)) || group,
  );
  return Array.from(neighbours.values(), (same) => ({
    ...(same[0] as GeneratedGroup),
    places: same.flatMap(({ places }) => places),
    generator: same.flatMap(({ generator }) => generator ?? []).join(', '),
  }));
}

/** With a module's name, only what lies in it. Everyone knows of lock files and minified ones, so they are left to the whole list. */
export const getGeneratedLines = query(CODEBASE, 'generatedLines', (codebase: Codebase, module): Line[] => {
  const { findOwner, map } = codebase.frame;
  const isShown = (place: string): boolean =>
    module ? findOwner(place) === module : map.roleOfFolder(place.split('/', 1).join()) !== 'example';
  const groups = getGeneratedGroups(codebase)
    .filter(
      ({ evidence, command, files }) =>
        evidence !== 'lock' && (command || !files.every((path) => MINIFIED.test(path))),
    )
    .map((group) => ({
      ...group,
      places: group.places.filter((place) => isShown(place) && (group.command || !MINIFIED.test(place))),
    }))
    .filter(({ places }) => places.length > 0);
  const copies = module ? [] : getVendored(codebase.frame);
  const vendored = copies.length > 0 ? [`- ${renderPlaces(copies)}: vendored from other projects`] : [];
  return [...joinNeighbours(groups).map(generatedLine), ...vendored];
});

export const generatedSection = (lines: readonly Line[]): Section => ({
  title: 'Do Not Edit',
  lines,
  weight: 2,
  limit: 4,
  more: () => '… and more: `ctxd list generated`.',
});
