import type { Tree } from '../../snapshot/tree.ts';
import { clip } from '../../text/markdown.ts';
import { nameOf } from '../../text/path.ts';

// Only files whose names leave their job unclear to a newcomer, or that must not be edited by hand.
const JOBS: readonly (readonly [RegExp, string])[] = [
  [/\.lockb?$|-lock\.(json|yaml)$|^go\.sum$/, 'lock file; change it through the package manager'],
  [
    /^(pnpm-workspace\.yaml|go\.work|settings\.gradle(\.kts)?)$|\.sln$/,
    'lists the packages of the workspace',
  ],
  [/^CONTRIBUTING\b/i, 'how changes are made here'],
  [/^(ARCHITECTURE|DESIGN|project-layout)\b/i, "the authors' account of the design"],
  [/^CODEOWNERS$/, 'who reviews which paths'],
  [/^pull_request_template\b/i, 'what a pull request must state'],
  [/^\.env\.(example|sample|template)$/, 'the environment variables to set'],
  [
    /^\.(nvmrc|node-version|python-version|ruby-version|tool-versions)$|^(rust-toolchain|global\.json)/,
    'pins tool versions',
  ],
  [/^\.?goreleaser\.ya?ml$/, 'release builds'],
  [/^\.pre-commit-config\.yaml$|^lefthook\.ya?ml$/, 'checks that run before a commit'],
];

/** The keys one level below a top-level key of a YAML file, or the words on that key's own line. */
function keysUnder(lines: readonly string[], key: RegExp): string[] {
  const start = lines.findIndex((line) => key.test(line));
  if (start === -1) return [];
  const inline = lines[start]
    ?.replace(key, '')
    .split('#')[0]
    ?.match(/[\w-]+/g);
  if (inline) return inline;
  const keys: string[] = [];
  let indent: string | undefined;
  for (const line of lines.slice(start + 1)) {
    if (/^[^\s#-]/.test(line)) break;
    const [, spaces, name] = /^( *)(?:- )?([\w-]+)(?::|$)/.exec(line) ?? [];
    indent ??= spaces;
    if (name && spaces === indent) keys.push(name);
  }
  return keys;
}

function describeWorkflow(text: string): string {
  const lines = text.split('\n');
  const triggers = keysUnder(lines, /^["']?on["']?:/);
  const jobs = keysUnder(lines, /^jobs:/);
  const parts = [
    triggers.length > 0 && `on ${triggers.join(', ')}`,
    jobs.length > 0 && `runs ${jobs.join(', ')}`,
  ];
  return clip(parts.filter(Boolean).join(' '), 150);
}

export function jobOfFile(tree: Tree, path: string): string | undefined {
  if (/^\.github\/workflows\/[^/]+\.ya?ml$/.test(path)) return describeWorkflow(tree.text(path) ?? '');
  const name = nameOf(path);
  return JOBS.find(([pattern]) => pattern.test(name))?.[1];
}
