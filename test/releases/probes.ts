// Asks a build what a program can rely on. Each answer is a list of facts, one word each, such as `exit=0`.
// A release's record holds the probes of its day, so add probes and never change one.
import { expect } from 'vitest';
import { BRIEFING } from '../knowledge/tasks/project.ts';
import { connect } from '../support/mcp.ts';
import { startMockModel } from '../support/mock-model.ts';
import { createRepo } from '../support/repo.ts';
import { spawnCtxd, useEnv } from '../support/spawn.ts';
import { restoreState } from './fixture.ts';

type Facts = Record<string, string[]>;

const unique = (facts: string[]) => [...new Set(facts)];

/** Such as `tasks[].id:number`. A field that is `null` promises no type. */
function listFields(value: unknown, path = ''): string[] {
  if (value === null || value === undefined) return path ? [path] : [];
  if (typeof value !== 'object') return [`${path}:${typeof value}`];
  const inner = Array.isArray(value)
    ? value.flatMap((item) => listFields(item, `${path}[]`))
    : Object.entries(value).flatMap(([key, item]) => listFields(item, `${path}.${key.replace(/\s/g, '_')}`));
  return unique(inner.length > 0 || !path ? inner : [`${path}:${Array.isArray(value) ? 'array' : 'object'}`]);
}

/** Whether a recorded fact still holds. A field that was `null` or empty may have a value now. */
export function holds(fact: string, facts: string[]) {
  const [, path, type = ''] = /^(.*?)(?::(array|object))?$/.exec(fact);
  const continuations = { array: ['[]'], object: ['.'], '': path.includes(':') ? [] : [':', '.', '[]'] }[
    type
  ];
  return facts.some((found) => found === fact || continuations.some((next) => found.startsWith(path + next)));
}

/** No probe may reach a real model, so each repository gets a mock. */
async function openProject(release: string) {
  useEnv((await startMockModel(() => ({ answer: { claims: [] } }))).env);
  const { repo } = restoreState(release, 'ignored-docs');
  repo.ctxd('update');
  return repo;
}

/** The entries of the sections of a help text whose titles start so, each joined into a line. */
function readSection(help: string, title: string) {
  return help
    .split('\n\n')
    .filter((section) => new RegExp(`^${title}.*:\n`).test(section))
    .flatMap((section) => section.split(/^ {2}(?=\S)/m).slice(1))
    .map((entry) => entry.replace(/\n\s*/g, ' '));
}

function listChoices(name: string, entry: string) {
  const choices = /\(choices: ([^)]*)/.exec(entry)?.[1].match(/(?<=")[\w-]+(?=")/g) ?? [];
  return choices.map((choice) => `${name}=${choice}`);
}

function probeHelp(): Facts {
  const repo = createRepo();
  const facts: Facts = {};
  const visit = (command: string[]) => {
    const help = repo.ctxd(...command, '--help');
    const commands = readSection(help, 'Commands').map((entry) => entry.split(' ')[0]);
    const flags = readSection(help, 'Options').flatMap((entry) => {
      const [usage] = entry.split('  ');
      const names = usage.match(/(?<=^| )-[\w-]+/g);
      return names.flatMap((name) => [
        usage.includes('<') ? `${name}=VALUE` : name,
        ...listChoices(name, entry),
      ]);
    });
    const choices = readSection(help, 'Arguments').flatMap((entry) => listChoices('argument', entry));
    facts[['ctxd', ...command].join(' ')] = [...commands, ...flags, ...choices];
    for (const name of commands) if (name !== 'help') visit([...command, name]);
  };
  visit([]);
  visit(['hook']);
  return facts;
}

/** In this order, in one repository. `NOTE` is an open proposal's id. */
const COMMAND_LINES = `
  --version | nonsense | status --nonsense | task add | find | mode loud
  status --json | status --wait --json | doctor --json | doctor --rev HEAD --base HEAD~ --strict --json
  mode --json | modules --json | graph --json | graph --mermaid | clean --check --json
  route cart/total.ts --json | route nowhere/a.ts --json | route cart/total.ts --manifest absent.json
  route tied/a.ts --manifest tied.json --json
  context money/round.ts --feature checkout --json | context cart --budget 100 --json | context nowhere/a.ts
  find round --limit 3 --json | impact money/round.ts --json | impact --base HEAD~ --json
  notes list --json | notes add Valkey --topic Queue --agent api --json | notes add Careful --module money --json
  notes accept NOTE --json | notes dismiss NOTE --json | notes accept 0000000
  task list --json | task show 1 --json | task show 9 | task add Tidy --item First --path cart/total.ts --json
  task add briefing.json --yes --json | task check 1 2 --json | task uncheck 1 2 --json
  task edit 2 --priority high --json
  project scan --dry-run --json | project scan --tasks --json | project validate --json
  project describe messaging --json
  agents list --json | agents uninstall --json | agents install --json
  enrich --retry --json | enrich --dry-run --model other --json | enrich --disable --json | enrich --enable --json
  worker | daemon start --json | daemon logs --json | daemon stop --json
  update --base HEAD~ --json | update --staged --json | build --json | build --dry-run --json | compile --json
  mode advisory --json | modules --pin --json | init --dry-run --json | init --json
  hook v1 setup | hook v1 pre-push | hook v1 pre-commit | hook v1 claude | hook v9 unknown
  clean --json | clean --force --json | clean --check | uninstall --json`;

/** After a note has come to name a missing file, and the manifest was cut short. */
const DAMAGED_LINES =
  'doctor --json | clean --check --json | route cart/total.ts | doctor --fix --json | doctor --strict';

async function probeLines(repo: Awaited<ReturnType<typeof openProject>>, lines: string): Promise<Facts> {
  const facts: Facts = {};
  for (const line of lines.trim().split(/\s*[|\n]\s*/)) {
    const args = line
      .split(' ')
      .map((arg) => (arg === 'NOTE' ? repo.json('notes', 'list').proposals[0].id : arg));
    const { status, stdout } = await spawnCtxd(repo.root, args);
    // What the daemon logs depends on its timing, so only the fields of every entry count.
    const fields = line.endsWith('--json') && stdout ? listFields(JSON.parse(stdout)) : [];
    const isFixed = (field: string) => !/^\.entries\[\]\.(?!level|time|msg)/.test(field);
    facts[line] = [`exit=${status}`, ...fields.filter(isFixed)];
  }
  return facts;
}

async function probeCommands(release: string) {
  const repo = await openProject(release);
  const modules = ['one', 'two'].map((name) => ({ name, priority: 1, match: { prefixes: ['tied/'] } }));
  repo.write({
    'briefing.json': JSON.stringify(BRIEFING),
    'tied.json': JSON.stringify({ schemaVersion: 2, modules }),
  });
  return probeLines(repo, COMMAND_LINES);
}

async function probeDamage(release: string) {
  const repo = await openProject(release);
  repo.write({
    '.context/notes/money.md': '- Never skip `money/gone.ts`.\n',
    '.context/manifest.json': '{ "schemaVersion": ',
  });
  return probeLines(repo, DAMAGED_LINES);
}

/** `/page/…` is left out: it serves only the page, which ships with the server. */
const REQUESTS: [request: string, body?: object][] = [
  ['GET /'],
  ['GET /api/tasks'],
  ['GET /api/tasks/1'],
  ['GET /api/tasks/9'],
  ['GET /api/tasks?projectPath=cart'],
  ['POST /api/tasks', BRIEFING],
  ['POST /api/tasks/2', { priority: 'high' }],
  ['POST /api/tasks/1', { priority: 'never' }],
  ['POST /api/tasks/1/check', { item: 2, done: true }],
  ['POST /api/tasks/2/check'],
];

async function probeRoutes(release: string): Promise<Facts> {
  const repo = await openProject(release);
  const server = spawnCtxd(repo.root, ['serve', '--port', '0', '--json']);
  await expect.poll(() => server.output.stdout).toMatch(/}\n$/);
  const address = JSON.parse(server.output.stdout);
  const facts: Facts = { 'serve --json': listFields(address) };
  for (const [request, body] of REQUESTS) {
    const [method, path] = request.split(' ');
    const response = await fetch(`http://127.0.0.1:${address.port}${path}`, {
      method,
      ...(body && { body: JSON.stringify(body), headers: { 'content-type': 'application/json' } }),
    });
    const [type] = response.headers.get('content-type').split(';');
    const text = await response.text();
    facts[request] = [
      `status=${response.status}`,
      `type=${type}`,
      ...(response.headers.has('location') ? ['location'] : []),
      ...(type === 'application/json' ? listFields(JSON.parse(text)) : []),
    ];
  }
  return facts;
}

/** Such as `paths[]:string`, `kind=risk` and `limit?`, for a parameter that may be left out. */
function listParameters(schema, path = ''): string[] {
  const members = Object.entries(schema.properties ?? {}).flatMap(([name, member]) => [
    ...(schema.required?.includes(name) ? [] : [`${path}.${name}?`]),
    ...listParameters(member, `${path}.${name}`),
  ]);
  return unique([
    ...(path ? [schema.type ?? []].flat().map((type) => `${path}:${type}`) : []),
    ...(schema.enum ?? []).map((choice) => `${path}=${choice}`),
    ...(schema.anyOf ?? []).flatMap((option) => listParameters(option, path)),
    ...(schema.items ? listParameters(schema.items, `${path}[]`) : []),
    ...members,
  ]);
}

/** Each with as little as it needs, so that a new required parameter fails the call. */
const TOOL_CALLS = {
  context: {},
  find: { query: 'round' },
  impact: { paths: ['money/round.ts'] },
  add_note: { text: 'Totals are cached.' },
  add_task: BRIEFING,
  list_tasks: {},
  show_task: { id: 1 },
  check_task: { id: 1, items: [2] },
  uncheck_task: { id: 1, items: [2] },
  edit_task: { id: 2, priority: 'high' },
};

async function probeTools(release: string): Promise<Facts> {
  const { client, call } = await connect((await openProject(release)).root);
  const facts: Facts = {};
  for (const { name, inputSchema } of (await client.listTools()).tools)
    facts[`${name} takes`] = listParameters(inputSchema);
  for (const [name, input] of Object.entries(TOOL_CALLS)) {
    const { data, isError } = await call(name, input);
    facts[`${name} gives`] = [`isError=${Boolean(isError)}`, ...listFields(data)];
  }
  return facts;
}

export const SURFACES: Record<string, (release: string) => Facts | Promise<Facts>> = {
  'commands and flags': probeHelp,
  'exit codes and JSON fields': probeCommands,
  'exit codes and JSON fields after damage': probeDamage,
  'HTTP routes': probeRoutes,
  'MCP tools': probeTools,
};
