export {
  createClaudeFile,
  type MissingImport,
  missingImport,
  removeOwnClaudeFile,
} from '../knowledge/claude-file.ts';
export { type InstalledContext, installContext, planContext } from '../publish/adoption/install.ts';
export type { Adoption } from '../publish/adoption/plan.ts';
export { setAttributes } from '../publish/committed/attributes.ts';
export { HELD_DOCS_FILE, holdDocs, releaseDocs, STAGED_DOCS_FILE } from '../publish/committed/held.ts';
export { commitDocsSetting } from '../publish/committed/setting.ts';
export { type Staged, stageDocs } from '../publish/committed/stage.ts';
export { hasConflictedDocs, trackedOutputs } from '../publish/committed/tracking.ts';
export { type Cleared, clearContext } from '../publish/layout/clear.ts';
export { inspectLayout, type Layout } from '../publish/layout/inspect.ts';
export { validateManifest } from '../publish/layout/manifest.ts';
