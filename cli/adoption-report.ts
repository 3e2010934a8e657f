import type { Adoption } from '../core/api/layout.ts';
import { PATHS } from '../core/api/paths.ts';
import { plural } from '../core/api/text.ts';

export function adoptionLines(adoption: Adoption, dryRun: boolean): string[] {
  const { modules, policy, unknownKeys, featureMap, leftovers, skipped, notes, moved, movedTo, repointed } =
    adoption;
  const points = [
    modules.length > 0 && `The module map (${plural(modules.length, 'module')}) is kept in ${PATHS.config}.`,
    policy.length > 0 && `The policy is kept in ${PATHS.config}: ${policy.join(', ')}.`,
    unknownKeys.length > 0 && `Keys that ctxd does not know are kept: ${unknownKeys.join(', ')}.`,
    featureMap === 'kept' && `The feature map is kept as it is.`,
    featureMap === 'restored' && `The feature map is restored from ${PATHS.compiledManifest}.`,
    leftovers.length > 0 && `Version 1 leftovers go to the backup: ${plural(leftovers.length, 'file')}.`,
    notes.length > 0 &&
      `The prose of ${plural(notes.length, 'module')} is kept in ${PATHS.notes}/. Delete what is no longer true.`,
    moved.length > 0 &&
      `edc-context/ gives way to .context/: ${plural(moved.length, 'file')} moved to ${movedTo ?? 'the backup'}.`,
    repointed?.length && `Its paths are changed to match in ${repointed.join(' and ')}.`,
    'The old docs go to the backup, and new ones are built from the code.',
    ...skipped.map((reason) => `Not kept from the manifest: ${reason}.`),
  ];
  return [
    `${dryRun ? 'Would adopt' : 'Adopted'} the context that was already here:`,
    ...points.flatMap((point) => (point ? `  ${point}` : [])),
  ];
}
