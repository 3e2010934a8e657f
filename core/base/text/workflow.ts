// What the file of a CI workflow says.
import { clip } from './markdown.ts';

const RUNS_ON_CHANGES = /^(on:.*pull_request|\s+(- )?pull_request(:|\s*$))/m;
const STEP = /^(\s*(?:- )?)(?:run|script|command):[ \t]*(.*)$/;
const RUNNABLE =
  /^(npm|npx|pnpm|yarn|bun|make|just|go|cargo|mvn|gradle|dotnet|pytest|ruff|mypy|flake8|black|tox|nox|uv|poetry|bundle|composer|golangci-lint|ctest|python3? -m (?!pip|venv)|\.\/\w|(bin|ci|scripts?|tools)\/)/;
/** Variables, pipes and sequences only make sense in their job. */
const NEEDS_ITS_JOB = /[$|;&<>\\`]|\b(install|publish|release|deploy|upload|download|coverage)\b/;

const indentOf = (line: string): number => line.length - line.trimStart().length;

/** The lines of the list item around line `at`. */
function itemAround(lines: readonly string[], at: number, indent: number): readonly string[] {
  const isOutside = (line: string): boolean => line.trim() !== '' && indentOf(line) < indent;
  let start = at;
  while (start > 0 && !isOutside(lines[start] ?? '')) start--;
  let end = at + 1;
  while (end < lines.length && !isOutside(lines[end] ?? '')) end++;
  return lines.slice(start, end);
}

/** Read line by line: a YAML parser would take longer to load than the rest of a refresh. */
function commandsIn(text: string): string[] {
  const lines = text.split('\n').slice(0, 3000);
  return lines.flatMap((line, at) => {
    const [, lead, value = ''] = STEP.exec(line) ?? [];
    if (lead === undefined) return [];
    if (itemAround(lines, at, lead.length).some((other) => /working[-_]?directory:/i.test(other))) return [];
    if (value && !value.startsWith('|')) return [value.replace(/^(['"])(.*)\1$/, '$2').replace(/ #.*/, '')];
    const after = lines.slice(at + 1, at + 40);
    const end = after.findIndex((other) => other.trim() !== '' && indentOf(other) <= lead.length);
    const block = after
      .slice(0, end === -1 ? undefined : end)
      .map((other) => other.trim().replace(/^- /, ''));
    return block.some((command) => /^(cd|pushd) |\\$/.test(command)) ? [] : block;
  });
}

/** Those that a person could type at the root. */
export const typeableCommandsIn = (text: string): string[] =>
  commandsIn(text)
    .map((command) => command.trim())
    .filter((command) => command.length <= 100 && RUNNABLE.test(command) && !NEEDS_ITS_JOB.test(command));

export const runsOnChanges = (text: string): boolean => RUNS_ON_CHANGES.test(text);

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

export function describeWorkflow(text: string): string {
  const lines = text.split('\n');
  const triggers = keysUnder(lines, /^["']?on["']?:/);
  const jobs = keysUnder(lines, /^jobs:/);
  const parts = [
    triggers.length > 0 && `on ${triggers.join(', ')}`,
    jobs.length > 0 && `runs ${jobs.join(', ')}`,
  ];
  return clip(parts.filter(Boolean).join(' '), 150);
}
