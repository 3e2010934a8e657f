import { clip } from '../../../base/text/markdown.ts';
import { groupBy } from '../../../base/text/order.ts';
import { redactProse } from '../../../base/text/secrets.ts';
import type { ProfileModule } from '../schema.ts';
import { type Unit, unitRegex } from '../units.ts';
import { kindsOf, serverFrameworkOf, uiFrameworkOf } from './kinds.ts';
import { filesOf, type Survey } from './survey.ts';

function tagsOf(survey: Survey, unit: Unit): string[] {
  if (!unit.isProduct) {
    const roles = new Set(filesOf(survey, unit).map(({ role }) => role));
    return roles.has('test') ? ['testing'] : [];
  }
  const server = kindsOf(survey).get(unit) === 'backend-service' && serverFrameworkOf(survey, unit);
  return [server, uiFrameworkOf(survey, unit)].flatMap((name) => (name ? [name.toLowerCase()] : []));
}

export function modulesOf(survey: Survey): Map<Unit, ProfileModule> {
  const namesakes = groupBy(survey.units, ({ name }) => name);
  return new Map(
    survey.units.map((unit) => [
      unit,
      {
        name: namesakes.get(unit.name)?.length === 1 || !unit.folder ? unit.name : unit.folder,
        kind: kindsOf(survey).get(unit) ?? 'library',
        pathRegex: unitRegex(survey.frame, unit),
        description: unit.description && redactProse(clip(unit.description, 240)),
        tags: tagsOf(survey, unit),
      },
    ]),
  );
}
