import type { Repository } from '../../core/api/git.ts';
import { ADAPTERS } from './adapters.ts';
import { hooksEntry } from './install/json-entries.ts';
import { isInstalled } from './install/settings-file.ts';

export const hasAgentHooks = (repo: Repository): boolean =>
  ADAPTERS.some((adapter) => isInstalled(repo, hooksEntry(adapter)));
