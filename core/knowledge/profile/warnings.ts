import { memoize } from '../../base/memo.ts';
import { PATHS } from '../../base/paths.ts';
import { jsonPathText } from '../../base/text/json.ts';
import type { Frame } from '../../source/snapshot/types.ts';
import { fieldsIn, notesOn } from './fields.ts';
import { type Finding, runawayAt } from './findings.ts';
import { profileFileOf, validProfileIn } from './read.ts';
import { earlierRunaway } from './regex.ts';
import { type Profile, profileSchema } from './schema.ts';

const pathRegexesOf = memoize((profile: Profile) =>
  [...fieldsIn(profileSchema(), profile)].filter(({ schema }) => notesOn(schema).refers === 'path regex'),
);

/** The parts of the profile that a refresh could not use. `stopped` lists the connectors that timed out. */
export function profileWarnings({ authored, tree }: Frame, stopped: readonly Finding[] = []): string[] {
  const file = profileFileOf(authored);
  if (file?.kind !== 'profile' && file?.kind !== 'unparsable') return [];
  const profile = validProfileIn(file);
  if (!profile) return [`${PATHS.profile} has errors and was not used. Run \`ctxd project validate\`.`];
  const onPaths = pathRegexesOf(profile).flatMap(({ at, value }) => {
    const error = earlierRunaway(String(value));
    return error && tree.has(error.subject) ? [runawayAt(at, String(value), error)] : [];
  });
  return [...stopped, ...onPaths].map(({ at, says }) => `${PATHS.profile}: ${jsonPathText(at)} ${says}.`);
}
