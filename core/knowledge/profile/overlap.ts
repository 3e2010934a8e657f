// A scan leaves a folder's regex unanchored, so that it works on absolute paths. Later files may match it too.

import { isInside } from '../../base/text/path.ts';
import type { Frame } from '../../source/snapshot/types.ts';
import { getNotes, walkFields } from './fields.ts';
import type { Defect } from './findings.ts';
import { hasExtension } from './groups.ts';
import { pathsMatchingAny, SEPARATOR } from './regex.ts';
import { type Profile, profileSchema } from './schema.ts';

/** The folder that a regex spells out, where it does nothing else. */
function folderSpelledBy(regex: string): string | undefined {
  const text = regex.replaceAll(SEPARATOR, '/');
  if (!/^(?:[^.*+?^${}()|[\]\\]|\\\W)+\/$/.test(text)) return undefined;
  return text.slice(0, -1).replace(/\\(.)/g, '$1');
}

/** The regexes for a folder at the root that also match files outside all that their entry names. */
export function overlapFindings({ tree }: Frame, profile: Partial<Profile>): Defect[] {
  const fields = [...walkFields(profileSchema(), profile)];
  return fields.flatMap(({ at, schema, value }) => {
    if (getNotes(schema).refers !== 'path regex' || typeof value !== 'string') return [];
    const list =
      typeof at.at(-1) === 'number' && fields.find((field) => `${field.at}` === `${at.slice(0, -1)}`);
    // A `|` inside a group does not separate top-level alternatives, so such a regex stays whole.
    const splitBranches = (regex: string): string[] =>
      /(?<!\\)\(/.test(regex) ? [regex] : regex.split(/(?<!\\)\|/);
    const parts = (list ? (list.value as string[]) : [value]).flatMap(splitBranches);
    const folders = parts.flatMap((part) => folderSpelledBy(part) ?? []).filter(tree.hasFolder);
    const others = parts.filter((part) => !folders.includes(folderSpelledBy(part) ?? ''));
    const extensions =
      at[0] === 'contextGroups' ? profile.contextGroups?.[Number(at[1])]?.fileExtensions : [];
    return splitBranches(value).flatMap((part): Defect[] => {
      const folder = folderSpelledBy(part);
      if (folder === undefined || !folders.includes(folder)) return [];
      const strays = tree.paths.filter(
        (path) =>
          path.includes(`${folder}/`) &&
          !folders.some((own) => isInside(own, path)) &&
          hasExtension(path, extensions),
      );
      const meant = new Set(pathsMatchingAny(others, strays));
      const stray = strays.find((path) => !meant.has(path));
      const says = `(/${part}/) also matches ${stray}, outside ${folder}/; start it with ^ to mean that folder alone`;
      return stray === undefined ? [] : [{ code: 'profile-overlap', at, says }];
    });
  });
}
