import { join } from 'node:path';
import { tryStat } from '../../base/files/read.ts';
import type { Repository } from '../../base/git/repository.ts';
import { PATHS } from '../../base/paths.ts';
import { plain, pointer } from '../../base/text/markdown.ts';
import { readAuthoredFile } from '../../source/authored/files.ts';
import type { Part } from './part.ts';
import type { Target } from './targets.ts';

/** The rules of each context group of the project profile that covers a path. */
export async function profileRules(repo: Repository, targets: readonly Target[]): Promise<Part[]> {
  const text = readAuthoredFile(repo.root, PATHS.profile);
  if (text === undefined) return [];
  const [{ readProfile, validProfile }, { findGuidance }] = await Promise.all([
    import('../../knowledge/profile/read.ts'),
    import('../../knowledge/profile/groups.ts'),
  ]);
  const profile = validProfile(readProfile(text));
  const paths = targets.map(({ path, type }) => (type === 'folder' ? `${path}/` : path));
  return (profile ? findGuidance(profile, paths) : []).flatMap(({ name, rules, docs }): Part[] => {
    const present = docs.filter((doc) => tryStat(join(repo.root, doc))?.isFile()).map((doc) => pointer(doc));
    const lines = [...rules.map(plain), ...(present.length > 0 ? [`Read first: ${present.join(', ')}`] : [])];
    const body = lines.map((line) => `- ${line}`).join('\n');
    return body ? [{ kind: 'rules', source: PATHS.profile, text: `# Rules: ${plain(name)}\n\n${body}` }] : [];
  });
}

/** A module doc has the rules of all its files, and `profileRules` gives just those of the files asked about. */
export function withoutModuleRules(docs: readonly Part[], targets: readonly Target[]): readonly Part[] {
  if (targets.some(({ type }) => type === 'folder')) return docs;
  return docs.map((doc) =>
    doc.kind === 'module'
      ? { ...doc, text: doc.text.replace(/\n\n## Rules\n[\s\S]*?(?=\n\n## |$)/, '') }
      : doc,
  );
}
