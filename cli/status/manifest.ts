import { readInside } from '../../core/files/read.ts';
import { PATHS } from '../../core/paths.ts';
import { readState } from '../../core/refresh/state.ts';
import { stampOf } from '../../core/refresh/writer.ts';
import { sha256 } from '../../core/text/hash.ts';
import type { Section } from './section.ts';

const EDITED = 'changed since the last refresh wrote it. Run `ctxd doctor` to check it.';

/** "Fresh" is about the commit, and alone would hide a manifest that is going to stop the push. */
export const manifestSection: Section = async (repo) => {
  const record = readState(repo)?.outputs[PATHS.manifest];
  const touched = record !== undefined && record.stamp !== stampOf(repo, PATHS.manifest);
  const bytes = touched && readInside(repo.root, PATHS.manifest);
  return { data: {}, rows: bytes && sha256(bytes) !== record.sha256 ? [['Manifest', EDITED]] : [] };
};
