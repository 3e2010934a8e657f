/** Where every file that ctxd reads or writes lives, relative to the repository's root. */
export const PATHS = {
  agents: 'AGENTS.md',
  claude: 'CLAUDE.md',
  index: '.context/index.md',
  manifest: '.context/manifest.json',
  buildInfo: '.context/build/build.json',
  issues: '.context/reports/issues.md',
  complexity: '.context/reports/complexity.md',
  moduleDocs: '.context/modules',
  notes: '.context/notes',
  prose: '.context/prose',
  projectNote: '.context/notes/project.md',
  compiled: '.claude/compiled',
  boot: '.claude/compiled/BOOT_CONTEXT.md',
  delta: '.claude/compiled/DELTA_CONTEXT.md',
  compiledManifest: '.claude/compiled/MANIFEST.json',
  features: '.claude/compiled/FEATURES',
  featureMap: '.claude/compiled/FEATURE_MAP.yaml',
  sharedContext: '.claude/CONTEXT.md',
  sessions: '.claude/runtime/agents',
  config: 'ctxd.config.json',
  ignore: '.ctxdignore',
  edcIgnore: '.edcignore',
  profile: 'docs/project-config.json',
  tasks: 'tasks',
  taskRegistry: 'tasks/_registry.json',
} as const;

export const moduleDocPath = (name: string): string => `${PATHS.moduleDocs}/${name}.md`;
export const moduleNotePath = (name: string): string => `${PATHS.notes}/${name}.md`;
export const featureDocPath = (name: string): string => `${PATHS.features}/${name}.md`;

/** Folders of ctxd's own files. They belong to no module, and outputs are never inputs. */
export const CONTEXT_FOLDERS: readonly string[] = ['.context/', '.claude/compiled/', '.claude/runtime/'];

export const isContextPath = (path: string): boolean =>
  path.startsWith('.c') && CONTEXT_FOLDERS.some((folder) => path.startsWith(folder));

export const isProseFile = (path: string): boolean =>
  path.startsWith(PATHS.prose) && /^\/[\w-]+\.jsonl$/.test(path.slice(PATHS.prose.length));
