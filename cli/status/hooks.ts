import { checkGitVersion } from '../../core/api/git.ts';
import { inspectHooks } from '../../hooks/git/inspect.ts';
import type { Row, StatusSection } from './section.ts';

export const hooksSection: StatusSection = async (repo) => {
  const [hooks, tooOld] = await Promise.all([inspectHooks(repo), checkGitVersion(repo)]);
  const { folder, installed, missing, fix } = hooks;
  const absent = installed.length > 0 ? `${missing.join(', ')} will not run` : 'none will run';
  const rows: Row[] = [['Hooks', fix ? `${absent} from ${folder}. ${fix}` : `all installed in ${folder}`]];
  if (tooOld) rows.push(['Git', `${tooOld.message} ${tooOld.fix}`]);
  return { data: { hooks }, rows };
};
