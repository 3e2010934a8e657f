/** What ctxd puts in one of an agent's settings files. The text has no BOM, and is '' for a missing file. */
export interface AgentEntry {
  file: string;
  holds: 'hooks' | 'MCP server' | 'skill';
  /** Leaves an entry that is already there as it is, since a person may have tuned it. */
  add(text: string): string;
  /** Gives '' when nothing else is left. */
  remove(text: string): string;
}

export const SERVER_NAME = 'ctxd';

export interface Launch {
  command: string;
  args: string[];
}
