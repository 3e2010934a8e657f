import type { Codebase } from '../graph/types.ts';
import type { Document } from './document.ts';
import { featureDocuments } from './feature/document.ts';
import { moduleDocuments } from './module/document.ts';
import { indexDocument } from './overview/document.ts';
import type { Prose } from './prose/current.ts';

/**
 * The index, the module docs and the feature bundles. A doc whose inputs are unchanged is the same
 * object as last time. Docs that will be committed are made without `tasks`.
 */
export function stableDocuments(
  codebase: Codebase,
  { tasks, prose }: { tasks: boolean; prose?: Prose },
): Document[] {
  return [
    indexDocument(codebase, prose),
    ...moduleDocuments(codebase, prose),
    ...featureDocuments(codebase, tasks),
  ];
}
