import { append, groupBy, ranked } from '../../../base/text/order.ts';
import { extName, isInside, stemName } from '../../../base/text/path.ts';
import { redactProse } from '../../../base/text/secrets.ts';
import { splitSpelled } from '../../../base/text/words.ts';
import { nameLanguage } from '../../../syntax/languages/names.ts';
import { FIRM, getRules, type Rule, stateRule } from '../../guides/rules.ts';
import type { ContextGroup } from '../schema.ts';
import { buildRegexes } from '../units.ts';
import { designSystemFolder } from './front-end.ts';
import { frontEndUnits, unitsOfKind } from './kinds.ts';
import { referenceDoc } from './reference-docs.ts';
import { byFrequency } from './signs.ts';
import type { Detector, Survey } from './survey.ts';

const MIN_SHARE = 0.03;
const MAX_RULES = 5;
const MAX_RULE = 300;
const FRONT_END =
  /\b(front-?end|UI|CSS|tailwind\w*|vue|react|svelte|angular|stimulus|typescript|javascript|vite(st)?)\b/i;
const BACK_END = /\b(back-?end|database|controllers?|migrations?)\b/i;
const VIEWS = /\.(html|css|scss|sass|less|vue|svelte)$/;

function pickDocs(survey: Survey, name: string): Partial<ContextGroup> {
  if (name === 'backend') return { patternsDoc: referenceDoc(survey, 'backend-patterns-reference.md') };
  if (name !== 'frontend') return {};
  const designDoc = `${designSystemFolder(survey)}/README.md`;
  return {
    patternsDoc: referenceDoc(survey, 'frontend-patterns-reference.md'),
    stylingDoc: referenceDoc(survey, 'scss-styling-guide.md'),
    designSystemDoc: survey.exists(designDoc) ? designDoc : undefined,
  };
}

/** The groups that a rule is about: by the paths that it names, by its guide's folder, or by its own and its heading's words. */
function findConcerned(rule: Rule, groups: ReadonlyMap<string, string[]>): string[] {
  const places = rule.paths.length > 0 ? rule.paths : rule.folder ? [rule.folder] : [];
  const words = `${stemName(rule.source)} ${rule.heading} ${rule.text}`;
  const isConcerned = ([name, paths]: [string, string[]]): boolean => {
    if (places.length > 0)
      return places.some((place) => paths.some((path) => path === place || isInside(place, path)));
    if (name === 'frontend') return FRONT_END.test(words);
    const language = nameLanguage(paths[0] ?? '')?.toLowerCase() ?? name;
    return splitSpelled(words).includes(language) || (name === 'backend' && BACK_END.test(words));
  };
  return [...groups].filter(isConcerned).map(([name]) => name);
}

/** Each group's firmest rules. One that names no group goes to the back end, or else to the largest group. */
function assignRules({ frame }: Survey, groups: ReadonlyMap<string, string[]>): Map<string, string[]> {
  const [largest = ''] = ranked(groups.keys(), (name) => groups.get(name)?.length ?? 0, String);
  const assigned = new Map<string, string[]>();
  for (const rule of getRules(frame).filter(
    ({ weight, text, topic }) => weight >= FIRM && !topic && text.length <= MAX_RULE,
  )) {
    const concerned = findConcerned(rule, groups);
    const isGeneral = concerned.length + rule.paths.length === 0 && !rule.folder;
    for (const name of isGeneral ? [groups.has('backend') ? 'backend' : largest] : concerned)
      append(assigned, name, redactProse(stateRule(rule)));
  }
  return assigned;
}

/** The front end, the back end, and other code by language, each with the guides' rules for it. */
export const detectContextGroups: Detector = (survey) => {
  const { frame, code } = survey;
  const frontEnd = new Set(frontEndUnits(survey).flatMap(({ paths }) => paths));
  const services = new Set(unitsOfKind(survey, 'backend-service').flatMap(({ paths }) => paths));
  const served = new Set(
    byFrequency(code.flatMap(({ path }) => (services.has(path) && nameLanguage(path)) || [])).slice(0, 1),
  );
  const pickGroup = (path: string): string => {
    if (frontEnd.has(path)) return 'frontend';
    const language = nameLanguage(path) ?? '';
    return language && (services.has(path) || served.has(language)) ? 'backend' : language;
  };
  const views = survey.product.paths.filter((path) => frontEnd.has(path) && VIEWS.test(path));
  const groups = groupBy(new Set([...code.map(({ path }) => path), ...views]), pickGroup);
  groups.delete('');
  const rules = assignRules(survey, groups);
  const contextGroups = [...groups]
    .filter(([name, paths]) => name.endsWith('end') || paths.length >= code.length * MIN_SHARE)
    .map(([name, paths]) => {
      const fileExtensions = byFrequency(paths.map(extName), paths.length * MIN_SHARE);
      const others = [...groups]
        .flatMap(([other, own]) => (other === name ? [] : own))
        .filter((path) => name.endsWith('end') || fileExtensions.includes(extName(path)));
      return {
        name,
        pathRegexes: buildRegexes(frame, paths, others),
        fileExtensions,
        rules: rules.get(name)?.slice(0, MAX_RULES),
        ...pickDocs(survey, name),
      };
    });
  return { contextGroups };
};
