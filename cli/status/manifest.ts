import { readInside } from '../../core/api/files.ts';
import { PATHS } from '../../core/api/paths.ts';
import { readState, stampFile } from '../../core/api/refresh.ts';
import { sha256 } from '../../core/api/text.ts';
import type { StatusSection } from './section.ts';

const EDITED = 'changed since the last refresh wrote it. Run `ctxd doctor` to check it.';

/** "Fresh" is about the commit, and alone would hide a manifest that is going to stop the push. */
export const manifestSection: StatusSection = async (repo) => {
  const record = readState(repo)?.outputs[PATHS.manifest];
  const touched = record !== undefined && record.stamp !== stampFile(repo, PATHS.manifest);
  const bytes = touched && readInside(repo.root, PATHS.manifest);
  return { data: {}, rows: bytes && sha256(bytes) !== record.sha256 ? [['Manifest', EDITED]] : [] };
};
