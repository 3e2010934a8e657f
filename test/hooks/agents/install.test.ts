import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { parse as parseToml } from 'smol-toml';
import { expect, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { openRepository } from '../../../core/base/git/repository.ts';
import { parseJson } from '../../../core/base/text/json.ts';
import { missingImport } from '../../../core/knowledge/claude-file.ts';
import { AGENTS } from '../../../hooks/agents/install/agents.ts';
import { installAgents, listAgents, uninstallAgents } from '../../../hooks/agents/install/install.ts';
import { createRepo, type Files } from '../../support/repo.ts';

function project(files: Files = {}) {
  const repo = createRepo({ 'a.txt': 'a\n', ...files });
  const changed = () => repo.git('status', '--porcelain', '--untracked-files=all');
  return { repo, opened: openRepository(repo.root), changed };
}

const SETTINGS = '.claude/settings.json';
const CODEX = '.codex/config.toml';
const THEIR_HOOK = '{ "matcher": "Bash", "hooks": [{ "type": "command", "command": "./lint.sh" }] }';

test("registers the server in each agent's file, with no path of this machine, and undoes it", () => {
  const { repo, opened, changed } = project();
  installAgents(opened, undefined, { dryRun: true });
  expect(changed()).toBe('');
  const { changes } = installAgents(opened);
  const server = { command: 'ctxd', args: ['mcp', '--lean'] };
  expect(JSON.parse(repo.read('opencode.json')).mcp.ctxd).toEqual({
    type: 'local',
    command: ['ctxd', ...server.args],
  });
  expect(JSON.parse(repo.read('.gemini/settings.json')).hooks.AfterTool[0].hooks[0].timeout).toBe(10_000);
  expect(JSON.parse(repo.read('.cursor/hooks.json')).version).toBe(1);
  expect(JSON.parse(repo.read('.mcp.json')).mcpServers.ctxd).toEqual({ type: 'stdio', ...server });
  expect(JSON.parse(repo.read('.gemini/settings.json')).mcpServers.ctxd).toEqual(server);
  expect(JSON.parse(repo.read('.cursor/mcp.json')).mcpServers.ctxd.args).toContain('${workspaceFolder}');
  expect(parseToml(repo.read(CODEX))).toEqual({ mcp_servers: { ctxd: server } });
  expect(repo.read('CLAUDE.md')).toMatch(/^@AGENTS.md\n/);
  for (const { file } of changes) expect(repo.read(file)).not.toContain(process.cwd());
  expect(listAgents(opened).filter(({ installed }) => !installed)).toEqual([]);
  expect(installAgents(opened).changes.filter(({ action }) => action !== 'unchanged')).toEqual([]);
  expect(uninstallAgents(opened).backup).toBeUndefined();
  expect(changed()).toBe('');
  expect(repo.exists('.cursor')).toBe(false);
});

test.each([
  [SETTINGS, `{\n    "hooks": {\n        "PreToolUse": [\n            ${THEIR_HOOK}\n        ]\n    }\n}\n`],
  [SETTINGS, '\ufeff{\r\n\t"permissions": { "allow": ["Bash(ls)"] } // café, ours\r\n}'],
  [SETTINGS, `{"hooks":{"PreToolUse":[${THEIR_HOOK}]}}`],
  [SETTINGS, '{\n  /* none yet */\n  "hooks": { },\n}\n'],
  [SETTINGS, '{}'],
  [SETTINGS, ''],
  ['.cursor/hooks.json', '{ "version": 1, "hooks": { "stop": [{ "command": "./bell.sh" }] } }'],
  ['.cursor/hooks.json', '{ "version": 1 }'],
  ['.gemini/settings.json', '{\n  "hooks": {},\n  "theme": "dark"\n}\n'],
  ['.mcp.json', Buffer.from('\ufeff{\n  "mcpServers": {\n    "db": {}\n  }\n}\n', 'utf16le')],
  [CODEX, '# ours\r\nmodel = "x"\r\n\r\n[mcp_servers.db] # theirs\r\ncommand = "db"'],
])('keeps every byte of %s (%#)', (file, content) => {
  const { repo, opened, changed } = project({ [file]: content, 'CLAUDE.md': '@AGENTS.md\n' });
  installAgents(opened);
  expect(listAgents(opened).filter(({ installed }) => !installed)).toEqual([]);
  if (String(content).includes('lint.sh')) expect(repo.read(file)).toContain(THEIR_HOOK);
  expect(uninstallAgents(opened).backup).toBeUndefined();
  expect(readFileSync(join(repo.root, file))).toEqual(Buffer.from(content));
  expect(changed()).toBe('');
});

test("shared skills go with the last agent, an edited one is backed up, and a person's own stays", () => {
  const [own, review] = ['.agents/skills/ctxd-task/SKILL.md', '.agents/skills/ctxd-review/SKILL.md'];
  const { repo, opened, changed } = project({ [own]: 'How we file ctxd tasks.\n' });
  const only = (name: string) => AGENTS.filter((agent) => agent.name === name);
  installAgents(opened, [...only('codex'), ...only('gemini')]);
  expect(parseYaml(repo.read(review).split('---')[1])).toEqual({
    name: 'ctxd-review',
    description: expect.any(String),
  });
  uninstallAgents(opened, only('codex'));
  repo.write({ [review]: `${repo.read(review)}6. Ping Slack.\n` });
  expect(repo.read(review)).toContain('ctxd check');
  expect(uninstallAgents(opened, only('gemini')).backup?.paths).toEqual([review]);
  expect(changed()).toBe('');
});

test("the list names each agent's skills apart from what it always listed", () => {
  const { repo } = project();
  repo.ctxd('agents', 'install', 'claude');
  const { agents, skills } = repo.json('agents', 'list');
  expect(agents.map(({ holds }) => holds)).not.toContain('skill');
  expect(skills).toContainEqual({ agent: 'claude', file: '.claude/skills', holds: 'skill', installed: true });
  expect(skills).toContainEqual({ agent: 'codex', file: '.agents/skills', holds: 'skill', installed: false });
  expect(repo.ctxd('agents', 'list')).toMatch(/Claude Code +skills +installed in \.claude\/skills/);
});

test('a server that opencode 2 moved to mcp.servers is not added again, and is uninstalled', () => {
  const ctxd = { type: 'local', command: ['ctxd', 'mcp', '--lean'] };
  const text = JSON.stringify({ mcp: { servers: { ctxd, db: {} } } });
  const { repo, opened } = project({ 'opencode.json': text });
  installAgents(opened);
  expect(repo.read('opencode.json')).toBe(text);
  uninstallAgents(opened);
  expect(JSON.parse(repo.read('opencode.json'))).toEqual({ mcp: { servers: { db: {} } } });
});

test('what people add later stays, and an edited entry is backed up', () => {
  const { repo, opened } = project();
  installAgents(opened);
  const settings = JSON.parse(repo.read(SETTINGS));
  const theirs = { type: 'command', command: './hello.sh' };
  settings.hooks.SessionStart[0].hooks.push(theirs);
  repo.write({
    [SETTINGS]: JSON.stringify({ ...settings, model: 'x' }, null, 2),
    [CODEX]: `${repo.read(CODEX)}[mcp_servers.ctxd.env]\nA = "1"\n\n# theirs\n[tools]\nweb = true\n`,
    'CLAUDE.md': `${repo.read('CLAUDE.md')}Be brief.\n`,
  });
  expect(uninstallAgents(opened).backup?.paths).toEqual([CODEX]);
  expect(parseJson(repo.read(SETTINGS), '')).toEqual({
    hooks: { SessionStart: [{ hooks: [theirs] }] },
    model: 'x',
  });
  expect(repo.read(CODEX)).toBe('\n# theirs\n[tools]\nweb = true\n');
  expect(repo.read('CLAUDE.md')).toContain('Be brief.');
});

test.each([
  ['.gemini/settings.json', '{\n  "a": \n}', '.gemini/settings.json:3: not valid JSON'],
  [SETTINGS, '{ "hooks": { "PreToolUse": {} } }', 'hooks.PreToolUse must be a list'],
  ['.mcp.json', '[]', 'the file must be an object'],
  [CODEX, 'a = 1\nb =\n', `${CODEX}:2:`],
  [CODEX, 'mcp_servers = { db = { command = "db" } }\n', 'cannot edit safely'],
  ['.codex', '', 'a file is in the place of its folder'],
])('a bad %s refuses before anything is written (%#)', (file, content, message) => {
  const { opened, changed } = project({ [file]: content });
  expect(() => installAgents(opened)).toThrow(message);
  uninstallAgents(opened);
  expect(changed()).toBe('');
});

test('finds the CLAUDE.md that does not lead to AGENTS.md', () => {
  const { repo, opened } = project({ 'AGENTS.md': 'Rules\n', 'docs/more.md': '@../AGENTS.md\n' });
  expect(missingImport(opened)).toBeUndefined();
  for (const [text, imports] of [
    ['See @AGENTS.md.', true],
    ['\ufeff@./AGENTS.md\r\n', true],
    ['@docs/more.md', true],
    ['Write `@AGENTS.md`\n```\n@AGENTS.md\n```\n<!-- @AGENTS.md -->', false],
    ['Read AGENTS.md, and @CLAUDE.md', false],
  ]) {
    repo.write({ 'CLAUDE.md': text });
    expect(!missingImport(opened), text).toBe(imports);
  }
  repo.write({ 'CLAUDE.md': null, '.claude/CLAUDE.md': 'Be brief.' });
  expect(missingImport(opened)).toEqual({ file: '.claude/CLAUDE.md', line: '@../AGENTS.md' });
  symlinkSync('AGENTS.md', join(repo.root, 'CLAUDE.md'));
  expect(missingImport(opened)).toBeUndefined();
});

test('status points out a missing import, and `ctxd uninstall` leaves no agent hook', () => {
  const { repo, changed } = project({ 'CLAUDE.md': 'Be brief.\n' });
  expect(repo.tryCtxd(['agents', 'install', 'emacs']).status).toBe(64);
  expect(repo.ctxd('agents', 'install', 'claude')).toContain('Add the line: @AGENTS.md');
  expect(repo.exists('.cursor')).toBe(false);
  expect(repo.ctxd('status')).toContain('CLAUDE.md does not import AGENTS.md');
  expect(repo.ctxd('uninstall')).toContain(`Took ctxd out of ${SETTINGS}, .mcp.json`);
  expect(changed()).toBe('');
});

test('says which of the files to commit git ignores', () => {
  const { repo } = project({ '.gitignore': '.cursor/hooks.json\n' });
  expect(repo.ctxd('agents', 'install', 'cursor')).toContain('git add -f .cursor/hooks.json\n');
});
