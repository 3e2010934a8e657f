import { memoize } from '../../base/memo.ts';
import { PATHS } from '../../base/paths.ts';
import { jsonPathText } from '../../base/text/json.ts';
import type { Frame } from '../../source/snapshot/types.ts';
import { getNotes, walkFields } from './fields.ts';
import { type Defect, runawayDefect } from './findings.ts';
import { getProfileFile, validProfile } from './read.ts';
import { earlierRunaway } from './regex.ts';
import { type Profile, profileSchema } from './schema.ts';

const getPathRegexes = memoize((profile: Profile) =>
  [...walkFields(profileSchema(), profile)].filter(({ schema }) => getNotes(schema).refers === 'path regex'),
);

/** The parts of the profile that a refresh could not use. `stopped` lists the connectors that timed out. */
export function profileWarnings({ authored, tree }: Frame, stopped: readonly Defect[] = []): string[] {
  const file = getProfileFile(authored);
  if (file?.kind !== 'profile' && file?.kind !== 'unparsable') return [];
  const profile = validProfile(file);
  if (!profile) return [`${PATHS.profile} has errors and was not used. Run \`ctxd project validate\`.`];
  const onPaths = getPathRegexes(profile).flatMap(({ at, value }) => {
    const error = earlierRunaway(String(value));
    return error && tree.has(error.subject) ? [runawayDefect(at, String(value), error)] : [];
  });
  return [...stopped, ...onPaths].map(({ at, says }) => `${PATHS.profile}: ${jsonPathText(at)} ${says}.`);
}
