import { inspectHooks } from '../../hooks/git/inspect.ts';
import type { Row, StatusSection } from './section.ts';

export const hooksSection: StatusSection = async (repo) => {
  const hooks = await inspectHooks(repo);
  const { folder, installed, missing, fix } = hooks;
  const absent = installed.length > 0 ? `${missing.join(', ')} will not run` : 'none will run';
  const rows: Row[] = [['Hooks', fix ? `${absent} from ${folder}. ${fix}` : `all installed in ${folder}`]];
  return { data: { hooks }, rows };
};
