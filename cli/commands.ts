import type { Command } from 'commander';

interface CommandEntry {
  name: string;
  summary: string;
  /** Run by installed hooks, not by people. */
  hidden?: boolean;
  /** Only the command that runs is loaded. */
  load(): Promise<{ define(command: Command): void }>;
}

export const COMMANDS: readonly CommandEntry[] = [];
