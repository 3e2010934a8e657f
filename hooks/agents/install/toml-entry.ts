import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../../core/api/errors.ts';
import { asRecord } from '../../../core/api/json.ts';
import { loadToml, parseToml } from '../../../core/api/toml.ts';
import { type AgentEntry, type Launch, SERVER_NAME } from './entry.ts';

const HEADER = `[mcp_servers.${SERVER_NAME}]`;
const OWN_HEADER = new RegExp(
  String.raw`^\s*\[\s*["']?mcp_servers["']?\s*\.\s*["']?${SERVER_NAME}["']?\s*[.\]]`,
);
const ANY_HEADER = /^\s*\[\[?\s*[\w"'][^,]*\]\s*(#.*)?\s*$/;

/** Our server, and everything else. */
function split(text: string, file: string): { own: unknown; others: object } {
  const { mcp_servers: servers = {}, ...settings } = parseToml(text, file);
  const { [SERVER_NAME]: own, ...rest } = asRecord(servers);
  return { own, others: [settings, rest] };
}

/** Lines are edited, so that comments stay; the parser then confirms that nothing else changed. */
function isSound(before: string, after: string, file: string, hasOwn: boolean): boolean {
  try {
    const { own, others } = split(after, file);
    return (own !== undefined) === hasOwn && isDeepStrictEqual(others, split(before, file).others);
  } catch {
    return false;
  }
}

function withTable(text: string, { command, args }: Launch): string {
  const eol = text.includes('\r\n') ? '\r\n' : '\n';
  const table = `${HEADER}\n${loadToml().stringify({ command, args }).trim()}\n`.replaceAll('\n', eol);
  return text ? `${text}${text.endsWith('\n') ? '' : eol}${eol}${table}` : table;
}

function withoutTable(text: string): string {
  const kept: string[] = [];
  let isOwn = false;
  for (const line of text.split(/(?<=\n)/)) {
    if (ANY_HEADER.test(line)) isOwn = OWN_HEADER.test(line);
    if (OWN_HEADER.test(line) && kept.at(-1)?.trim() === '') kept.pop();
    if (!isOwn || /^\s*(#|$)/.test(line)) kept.push(line);
  }
  return kept.join('');
}

export function tomlServerEntry(file: string, launch: Launch): AgentEntry {
  const edit = (text: string, wanted: boolean): string => {
    if ((split(text, file).own !== undefined) === wanted) return text;
    const edited = wanted ? withTable(text, launch) : withoutTable(text);
    if (isSound(text, edited, file, wanted)) return edited;
    const fix = 'Write each server as a table of its own, such as [mcp_servers.docs], and try again.';
    throw new InputError(
      file,
      undefined,
      'mcp_servers is written in a form that ctxd cannot edit safely',
      fix,
    );
  };
  return { file, holds: 'MCP server', add: (text) => edit(text, true), remove: (text) => edit(text, false) };
}
