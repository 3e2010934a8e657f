import { recordBackup, remove, startBackup } from '../../../core/api/files.ts';
import type { Repository } from '../../../core/api/git.ts';
import { createClaudeFile, removeOwnClaudeFile } from '../../../core/api/layout.ts';
import { PATHS } from '../../../core/api/paths.ts';
import type { BackupRecord } from '../../../core/api/refresh.ts';
import { writeRunner } from '../../git/runner.ts';
import { conversationsFolder } from '../inject/conversation.ts';
import { AGENTS, type Agent, pickLaunch } from './agents.ts';
import type { AgentEntry } from './entry.ts';
import { isInstalled, originalsFolder, type Plan, planInstall, planUninstall } from './settings-file.ts';
import { listSkillEntries } from './skills.ts';

export interface AgentEdit {
  agent: string;
  file: string;
  holds: AgentEntry['holds'] | 'import';
  action: Plan['action'];
}

export interface AgentChanges {
  changes: AgentEdit[];
  backup?: BackupRecord;
}

interface Options {
  dryRun?: boolean;
}

const hasClaude = (agents: readonly Agent[]): boolean => agents.some(({ name }) => name === 'claude');

interface OwnedEntry {
  agent: string;
  entry: AgentEntry;
}

const pickSkillsFolder = (agent: string): string =>
  agent === 'claude' ? '.claude/skills' : '.agents/skills';

/** A folder that several agents read is listed once, under the first. Those that `staying` read are left out. */
function listSkills(agents: readonly Agent[], staying: readonly string[] = []): OwnedEntry[] {
  const taken = new Set(staying.map(pickSkillsFolder));
  return agents.flatMap(({ name }) => {
    const folder = pickSkillsFolder(name);
    if (taken.has(folder)) return [];
    taken.add(folder);
    return listSkillEntries(folder).map((entry) => ({ agent: name, entry }));
  });
}

function listEntries(repo: Repository, agents: readonly Agent[]): OwnedEntry[] {
  const launch = pickLaunch(repo);
  return agents.flatMap(({ name, entries }) => entries(launch).map((entry) => ({ agent: name, entry })));
}

/** Entries that share a file are one edit, or the later would overwrite the earlier. */
const mergeEntries = (first: AgentEntry, second: AgentEntry): AgentEntry => ({
  ...first,
  add: (text) => second.add(first.add(text)),
  remove: (text) => first.remove(second.remove(text)),
});

function change(
  repo: Repository,
  entries: readonly OwnedEntry[],
  plan: (repo: Repository, entry: AgentEntry) => Plan,
  { dryRun }: Options,
): AgentChanges {
  const byFile = new Map<string, AgentEntry>();
  for (const { entry } of entries) {
    const earlier = byFile.get(entry.file);
    byFile.set(entry.file, earlier ? mergeEntries(earlier, entry) : entry);
  }
  const plans = new Map(Array.from(byFile, ([file, entry]) => [file, plan(repo, entry)]));
  const changes = entries.map(({ agent, entry }): AgentEdit => {
    const { file, holds } = entry;
    const own = plan(repo, entry).action;
    return { agent, file, holds, action: own === 'unchanged' ? own : (plans.get(file)?.action ?? own) };
  });
  const backup = startBackup(repo);
  for (const [file, { losesText, apply }] of dryRun ? [] : plans) {
    if (losesText) backup.save(file);
    apply();
  }
  return { changes, backup: recordBackup(backup) };
}

const importChange = (action: Plan['action']): AgentEdit => ({
  agent: 'claude',
  file: PATHS.claude,
  holds: 'import',
  action,
});

export function installAgents(repo: Repository, agents = AGENTS, options: Options = {}): AgentChanges {
  const result = change(repo, [...listEntries(repo, agents), ...listSkills(agents)], planInstall, options);
  if (!options.dryRun && result.changes.some(({ holds }) => holds === 'hooks')) writeRunner(repo);
  if (!hasClaude(agents)) return result;
  if (createClaudeFile(repo, options)) result.changes.push(importChange('created'));
  return result;
}

export function uninstallAgents(repo: Repository, agents = AGENTS, options: Options = {}): AgentChanges {
  const staying = listEntries(
    repo,
    AGENTS.filter((agent) => !agents.includes(agent)),
  )
    .filter(({ entry }) => isInstalled(repo, entry))
    .map(({ agent }) => agent);
  const result = change(
    repo,
    [...listEntries(repo, agents), ...listSkills(agents, staying)],
    planUninstall,
    options,
  );
  if (!options.dryRun && agents.length === AGENTS.length) {
    remove(originalsFolder(repo));
    remove(conversationsFolder(repo));
  }
  if (!hasClaude(agents)) return result;
  if (removeOwnClaudeFile(repo, options)) result.changes.push(importChange('removed'));
  return result;
}

export interface AgentPart extends Omit<AgentEdit, 'action'> {
  installed: boolean;
}

/** Each agent's hooks and server. */
export function listAgents(repo: Repository): AgentPart[] {
  return listEntries(repo, AGENTS).map(({ agent, entry }) => ({
    agent,
    file: entry.file,
    holds: entry.holds,
    installed: isInstalled(repo, entry),
  }));
}

/** The folder that each agent reads skills from, and whether it has any of ctxd's. */
export function listAgentSkills(repo: Repository): AgentPart[] {
  return AGENTS.map(({ name }) => {
    const file = pickSkillsFolder(name);
    const installed = listSkillEntries(file).some((entry) => isInstalled(repo, entry));
    return { agent: name, file, holds: 'skill', installed };
  });
}
