import { readTextInside } from '../../base/files/read.ts';
import type { Repository } from '../../base/git/repository.ts';
import { PATHS } from '../../base/paths.ts';
import { dirName } from '../../base/text/path.ts';
import { redactProse } from '../../base/text/secrets.ts';
import type { Part } from './part.ts';
import { profileRules } from './profile-rules.ts';
import type { Target } from './targets.ts';

/** The AGENTS.md of each folder above a path, outermost first. Agents read the root's by themselves. */
function readFolderInstructions(repo: Repository, targets: readonly Target[]): Part[] {
  const folders = new Set<string>();
  for (const { path, type } of targets) {
    for (let at = type === 'folder' ? path : dirName(path); at; at = dirName(at)) folders.add(at);
  }
  return [...folders].sort().flatMap((folder): Part[] => {
    const source = `${folder}/${PATHS.agents}`;
    const text = readTextInside(repo.root, source)?.trim();
    return text ? [{ kind: 'rules', source, text: `# Rules: ${source}\n\n${redactProse(text)}` }] : [];
  });
}

/** What people ask of anyone who changes these paths. */
export async function collectRuleParts(repo: Repository, targets: readonly Target[]): Promise<Part[]> {
  if (targets.length === 0) return [];
  return [...(await profileRules(repo, targets)), ...readFolderInstructions(repo, targets)];
}
