import { clip } from '../../../base/text/markdown.ts';
import { groupBy } from '../../../base/text/order.ts';
import { redactProse } from '../../../base/text/secrets.ts';
import type { ProfileModule } from '../schema.ts';
import { type Unit, unitRegex } from '../units.ts';
import { detectServer, detectUi, getKinds } from './kinds.ts';
import { type Survey, unitFiles } from './survey.ts';

function pickTags(survey: Survey, unit: Unit): string[] {
  if (!unit.isProduct) {
    const roles = new Set(unitFiles(survey, unit).map(({ role }) => role));
    return roles.has('test') ? ['testing'] : [];
  }
  const server = getKinds(survey).get(unit) === 'backend-service' && detectServer(survey, unit);
  return [server, detectUi(survey, unit)].flatMap((name) => (name ? [name.toLowerCase()] : []));
}

export function describeUnits(survey: Survey): Map<Unit, ProfileModule> {
  const namesakes = groupBy(survey.units, ({ name }) => name);
  return new Map(
    survey.units.map((unit) => [
      unit,
      {
        name: namesakes.get(unit.name)?.length === 1 || !unit.folder ? unit.name : unit.folder,
        kind: getKinds(survey).get(unit) ?? 'library',
        pathRegex: unitRegex(survey.frame, unit),
        description: unit.description && clip(redactProse(unit.description), 240),
        tags: pickTags(survey, unit),
      },
    ]),
  );
}
