import { InputError } from '../../base/errors.ts';
import { readInside } from '../../base/files/read.ts';
import { removeInside, writeInside } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';
import { PATHS } from '../../base/paths.ts';
import { plural } from '../../base/text/markdown.ts';
import { scanMarkdown } from '../../base/text/markdown-lines.ts';
import { BOM, toRawText } from '../../base/text/raw.ts';
import { normalizeLine } from '../committed/fingerprint.ts';

export const BLOCK_START = '<!-- ctxd:start -->';
export const BLOCK_END = '<!-- ctxd:end -->';

type Mode = 'advisory' | 'inject';

/** Codex reads no more of the file than this, and other agents have limits of their own. */
const LOADED_BYTES = 32 * 1024;
const FRONT_MATTER = /^---\r?\n[\s\S]*?\n---\r?\n/;

const STEPS = `1. Read \`${PATHS.boot}\`, then \`${PATHS.delta}\`.
2. Before grep, run \`ctxd find "TASK"\`. Each feature has a bundle in \`${PATHS.features}/\`.
3. \`ctxd show SYMBOL\` prints its source, callers and tests; \`ctxd refs SYMBOL\` lists every use.
4. Before editing, read the module's doc: see the [index](${PATHS.index}) or the [manifest](${PATHS.manifest}).
5. After editing, run \`ctxd check\`: it lists what broke and the tests to run.
6. Write lasting notes in \`${PATHS.notes}/\`, never in generated files.`;

/** What earlier releases wrote, which must not be taken for the user's lines. */
const FORMER_STEPS = [
  `1. Read \`${PATHS.boot}\`, then \`${PATHS.delta}\`.
2. Before editing, read the module's doc: see the [index](${PATHS.index}), or route a path with the [manifest](${PATHS.manifest}).
3. Write lasting notes in \`${PATHS.notes}/\`, never in generated files.`,
];

// ASCII only, so that it can be spliced into a file of any encoding.
function blockText(mode: Mode, steps = STEPS): string {
  return `${BLOCK_START}
<!-- This block is generated. Write your own lines above or below it. -->
## Repository context

Compiled from the code by ctxd (mode: ${mode}). If the files are missing, skip this section.

${steps}
${BLOCK_END}`;
}

/** Markers count only as whole lines outside code fences, and only as one pair. */
function findBlock(text: string): { start: number; end: number } | undefined {
  const markers: { marker: string; start: number; line: number }[] = [];
  let offset = BOM.exec(text)?.[0].length ?? 0;
  const { lines, unclosed } = scanMarkdown(text.slice(offset).split('\n'));
  for (const { text: written, line, fence } of lines) {
    const marker = written.trimEnd();
    if (!fence && (marker === BLOCK_START || marker === BLOCK_END))
      markers.push({ marker, start: offset, line });
    offset += written.length + 1;
  }
  const [first, second] = markers;
  if (!first) return unclosed ? findAfterOpenFence(text) : undefined;
  if (markers.length === 2 && first.marker === BLOCK_START && second?.marker === BLOCK_END) {
    return { start: first.start, end: second.start + BLOCK_END.length };
  }
  throw new InputError(
    PATHS.agents,
    first.line,
    "ctxd's markers are not one pair",
    `Leave one ${BLOCK_START} line followed by one ${BLOCK_END} line, or neither.`,
  );
}

/** A fence that is never closed must not hide the block that was appended after it. */
function findAfterOpenFence(text: string): { start: number; end: number } | undefined {
  const start = text.lastIndexOf(`\n${BLOCK_START}`) + 1;
  const block = start > 0 && text.trimEnd().endsWith(BLOCK_END) ? findBlock(text.slice(start)) : undefined;
  return block && { start: start + block.start, end: start + block.end };
}

const detectLineEnd = (text: string): string => (text.includes('\r\n') ? '\r\n' : '\n');

/** The lines of a block that ctxd did not write. A formatter's changes are none. */
function findOwnLines(block: string): string[] {
  const lines = block.split(/\r?\n/);
  const summarize = (texts: string[]): string => texts.map(normalizeLine).filter(Boolean).join(' ');
  const generated = (['advisory', 'inject'] as const).flatMap((mode) =>
    [STEPS, ...FORMER_STEPS].map((steps) => blockText(mode, steps).split('\n')),
  );
  if (generated.some((texts) => summarize(texts) === summarize(lines))) return [];
  const known = new Set(generated.flat().map(normalizeLine).filter(Boolean));
  const own = lines.filter((line) => !known.has(normalizeLine(line))).join('\n');
  return own.trim() ? own.replace(/^\s*\n|\n\s*$/g, '').split('\n') : [];
}

export interface BlockEdit {
  changed: boolean;
  /** Says what became of the lines that somebody had written inside the block. */
  warnings: string[];
}

const describeKept = (lines: readonly string[], fate: string): string[] =>
  lines.length > 0
    ? [
        `${PATHS.agents} had ${plural(lines.filter(Boolean).length, 'line')} of yours inside ctxd's block, ${fate}.`,
      ]
    : [];

/** The text without its block, in whose place `kept` stays. */
function cutBlock(text: string, { start, end }: { start: number; end: number }, kept = ''): string {
  const after = kept + text.slice(end).replace(/^[ \t]*\r?\n/, '');
  const before = text.slice(0, start);
  return (after && !/\n\r?\n$/.test(before) ? before : before.replace(/\r?\n$/, '')) + after;
}

function insertAtTop(text: string, lines: string): string {
  const bom = BOM.exec(text)?.[0].length ?? 0;
  const top = bom + (FRONT_MATTER.exec(text.slice(bom, LOADED_BYTES / 2))?.[0].length ?? 0);
  return text.slice(0, top) + lines + text.slice(top);
}

/** Adds or renews ctxd's block, within the part that agents load. Other lines inside it move to just below it. */
export function writeAgentsBlock(repo: Repository, mode: Mode, { dryRun = false } = {}): BlockEdit {
  const { text, encode } = toRawText(readInside(repo.root, PATHS.agents) ?? Buffer.alloc(0));
  const eol = detectLineEnd(text);
  const block = blockText(mode).replaceAll('\n', eol);
  const found = findBlock(text);
  const own = found ? findOwnLines(text.slice(found.start, found.end)) : [];
  const moved = own.length > 0 ? ['', '', ...own].join(eol) : '';
  // Exactly one line end goes before the block, so that removing it restores the bytes.
  const before = found ? text.slice(0, found.start) : `${text}${text.replace(BOM, '') ? eol : ''}`;
  const next =
    encode(before + block).length > LOADED_BYTES
      ? insertAtTop(found ? cutBlock(text, found) : text, block + moved + eol)
      : before + block + moved + (found ? text.slice(found.end) : eol);
  const changed = next !== text;
  const bytes = encode(next);
  if (changed && !dryRun) writeInside(repo, PATHS.agents, bytes);
  const warnings = describeKept(own, 'which is generated. What you wrote moves below it');
  if (changed && bytes.length > LOADED_BYTES) {
    warnings.push(
      `${PATHS.agents} is ${Math.ceil(bytes.length / 1024)} KB, and some agents load only the first ${LOADED_BYTES / 1024} KB. ctxd's block is within those.`,
    );
  }
  return { changed, warnings };
}

/** Takes the block out, with the file if it held nothing else. Other lines inside it stay. */
export function removeAgentsBlock(repo: Repository): BlockEdit {
  const { text, encode } = toRawText(readInside(repo.root, PATHS.agents) ?? Buffer.alloc(0));
  const found = findBlock(text);
  if (!found) return { changed: false, warnings: [] };
  const own = findOwnLines(text.slice(found.start, found.end));
  const kept = own.map((line) => line + detectLineEnd(text)).join('');
  const rest = cutBlock(text, found, kept);
  if (rest) writeInside(repo, PATHS.agents, encode(rest));
  else removeInside(repo, PATHS.agents);
  return { changed: true, warnings: describeKept(own, 'and what you wrote stays') };
}
