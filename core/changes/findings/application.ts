import { code } from '../../base/text/markdown.ts';
import type { Analysis } from '../analysis.ts';
import { nameApplicationChange } from '../application.ts';
import type { Finding } from './finding.ts';

/** Notes, since what depends on an endpoint or a column mostly lies outside the repository. */
export function reportApplicationChanges({ application }: Analysis): Finding[] {
  return application.map((change) => {
    const { kind, name, path, line } = change;
    return {
      code: kind === 'endpoint' || kind === 'setting' ? `${kind}-changed` : 'schema-changed',
      severity: 'note',
      file: path,
      line,
      message: `${nameApplicationChange(change)}: ${code(name)}.`,
      cause: { path },
    };
  });
}
