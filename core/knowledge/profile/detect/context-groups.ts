import { groupBy } from '../../../base/text/order.ts';
import { extName } from '../../../base/text/path.ts';
import type { ContextGroup } from '../schema.ts';
import { buildRegexes } from '../units.ts';
import { designSystemFolder } from './front-end.ts';
import { frontEndUnits, unitsOfKind } from './kinds.ts';
import { nameLanguage } from './project.ts';
import { referenceDoc } from './reference-docs.ts';
import { byFrequency } from './signs.ts';
import type { Detector, Survey } from './survey.ts';

const MIN_SHARE = 0.03;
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

/** The front end, the back end, and other code by language. Their rules are for people to write. */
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
        ...pickDocs(survey, name),
      };
    });
  return { contextGroups };
};
