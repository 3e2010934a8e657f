import { readTextInside } from '../../base/files/read.ts';
import type { Repository } from '../../base/git/repository.ts';
import { withheldDocs } from '../../publish/refresh/withheld.ts';

/** One piece of a context pack. */
export interface Part {
  kind: 'file' | 'boot' | 'delta' | 'index' | 'feature' | 'module' | 'insight' | 'notes' | 'rules';
  /** The file that holds all of it. */
  source: string;
  /** Markdown that starts with a `#` title. */
  text: string;
}

/** A generated doc, without the comment at its top; none when the file is missing. */
export function documentPart(repo: Repository, kind: Part['kind'], source: string): Part[] {
  const text = (withheldDocs(repo)[source] ?? readTextInside(repo.root, source))
    ?.replace(/^\s*<!--.*-->\n/, '')
    .trim();
  return text ? [{ kind, source, text }] : [];
}
