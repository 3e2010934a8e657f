// Where each coding agent looks for instructions. Every place counts at any depth.
import { baseName, dirName } from '../../base/text/path.ts';

export interface Convention {
  /** Single files. */
  files?: readonly string[];
  /** Folders of rules, which speak of this project. */
  rules?: readonly string[];
  /** Folders of skills, agents, commands and prompts, which are often written for any project. */
  procedures?: readonly string[];
  /** The key in a rule's front matter whose globs say when it is loaded. */
  scope?: string;
  /** What the files in its folders may end in, beside `.md` and `.mdc`. */
  extension?: string;
}

export const CONVENTIONS: Record<string, Convention> = {
  'Any agent': {
    files: ['AGENTS.md', 'AGENTS.override.md', 'AGENT.md'],
    rules: ['.agents/rules', '.agent/rules'],
    procedures: ['.agents/skills', '.agents/commands', '.agent/skills', '.agent/workflows', '.codex/skills'],
    scope: 'globs',
  },
  'Claude Code': {
    files: ['CLAUDE.md', 'CLAUDE.local.md', '.claude/CLAUDE.md'],
    rules: ['.claude/rules'],
    procedures: ['.claude/skills', '.claude/agents', '.claude/commands', '.claude/output-styles'],
    scope: 'paths',
  },
  Cursor: {
    files: ['.cursorrules', '.cursor/BUGBOT.md'],
    rules: ['.cursor/rules'],
    procedures: ['.cursor/skills', '.cursor/agents', '.cursor/commands'],
    scope: 'globs',
  },
  Copilot: {
    files: ['.github/copilot-instructions.md'],
    rules: ['.github/instructions'],
    procedures: ['.github/skills', '.github/agents', '.github/prompts', '.github/chatmodes'],
    scope: 'applyTo',
  },
  Gemini: {
    files: ['GEMINI.md', '.gemini/system.md', '.gemini/styleguide.md'],
    procedures: ['.gemini/skills', '.gemini/agents', '.gemini/commands'],
    extension: 'toml',
  },
  Windsurf: {
    files: ['.windsurfrules'],
    rules: ['.windsurf/rules', '.devin/rules'],
    procedures: ['.windsurf/skills', '.windsurf/workflows', '.devin/skills', '.devin/workflows'],
    scope: 'globs',
  },
  Cline: {
    files: ['.clinerules'],
    rules: ['.clinerules', '.cline/rules'],
    procedures: ['.clinerules/workflows', '.clinerules/skills', '.cline/skills'],
    scope: 'paths',
    extension: 'txt',
  },
  'Roo Code': { files: ['.roorules'], rules: ['.roo/rules', '.roo/rules-*'], procedures: ['.roo/commands'] },
  'Kilo Code': { rules: ['.kilocode/rules'], procedures: ['.kilocode/workflows'] },
  Kiro: { rules: ['.kiro/steering'], scope: 'fileMatchPattern' },
  Continue: { rules: ['.continue/rules'], scope: 'globs' },
  OpenCode: { procedures: ['.opencode/agent*', '.opencode/command*', '.opencode/skill*'] },
  'Amazon Q': { rules: ['.amazonq/rules'] },
  Augment: { files: ['.augment-guidelines'], rules: ['.augment/rules'] },
  Junie: { files: ['.junie/guidelines.md'] },
  Trae: { rules: ['.trae/rules'] },
  Others: { files: ['QWEN.md', 'WARP.md', 'CRUSH.md', '.goosehints'] },
};

type Place = 'files' | 'rules' | 'procedures';

function matchPlaces(conventions: readonly Convention[], ...places: Place[]): RegExp {
  const forms = places.flatMap((place) =>
    conventions.flatMap(({ [place]: paths = [], extension = 'md' }) => {
      const below = place === 'files' ? '' : `/.+\\.(?:mdc?|${extension})`;
      return paths.map((path) => path.replaceAll('.', '\\.').replace('*', '[^/]*') + below);
    }),
  );
  return new RegExp(`(?:^|/)(?:${forms.join('|')})$`);
}

const ALL = Object.values(CONVENTIONS);
const ANY = matchPlaces(ALL, 'files', 'rules', 'procedures');
const PROCEDURE = matchPlaces(ALL, 'procedures');
const MAY_BE_ONE = /\.(mdc?|toml|txt)$|(^|\/)\.[a-z-]+$/;

export const isInstructionFile = (path: string): boolean => MAY_BE_ONE.test(path) && ANY.test(path);

export const isProcedure = (path: string): boolean => PROCEDURE.test(path);

export const findScopeKey = (path: string): string | undefined =>
  ALL.find((convention) => convention.scope && matchPlaces([convention], 'rules').test(path))?.scope;

/** The names in a project's root that are, or hold, instruction files. */
export const listRootNames = (): Set<string> =>
  new Set(
    ALL.flatMap(({ files = [], rules = [], procedures = [] }) => [...files, ...rules, ...procedures]).map(
      (path) => path.replace(/\/.*/, ''),
    ),
  );

/** The folder that a document speaks of: `web` for `web/.cursor/rules/a.mdc`. */
export const findHome = (file: string): string => dirName(file).replace(/(^|\/)\.[^/]+(\/.*)?$/, '');

/** The folder of the skill that a page belongs to, where its `scripts/` and `references/` are. */
export function findSkillFolder(file: string): string | undefined {
  return baseName(file) === 'SKILL.md'
    ? dirName(file)
    : /^(?:.*\/)?\.[^/]+\/skills?\/[^/]+(?=\/)/.exec(file)?.[0];
}
