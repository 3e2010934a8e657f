// What the file of a CI workflow says.
import { asRecord, asStrings, isRecord } from './json-value.ts';
import { clip } from './markdown.ts';
import { readYamlDocuments } from './yaml.ts';

export interface Workflow {
  /** Its triggers and its jobs, on one line. */
  summary: string;
  runsOnChanges: boolean;
  /** The lines of its scripts, each with the folder that it starts in; '' is the root. */
  commands: { command: string; folder: string }[];
  /** The images that its jobs run beside them. */
  services: string[];
  /** The lines of the jobs that run no image beside them. */
  standalone: string[];
}

const COMMAND_KEYS = ['run', 'script', 'command'];
const FOLDER_KEY = /^working[-_]?directory$/i;
const ROOT_FOLDER = /^(\.|\$\{\{ ?github\.workspace ?\}\})(\/|$)/;
const MAX_COMMAND = 110;

/** YAML lets one name, a list of names and a map from names stand in the same place. */
const listNames = (value: unknown): string[] =>
  isRecord(value) ? Object.keys(value) : asStrings([value].flat());

function readFolder(settings: unknown): string | undefined {
  const entry = Object.entries(asRecord(settings)).find(([key]) => FOLDER_KEY.test(key));
  return entry && String(entry[1]);
}

function splitScript(script: unknown): string[] {
  const lines = asStrings([script].flat(2)).flatMap((text) => text.split('\n').map((line) => line.trim()));
  return lines.some((line) => /^(cd|pushd) |\\$/.test(line)) ? [] : lines;
}

/** `seen` is needed because an alias may lead back to the node that holds it. */
function findCommands(node: unknown, defaultFolder: string, seen: Set<unknown>): Workflow['commands'] {
  if (typeof node !== 'object' || node === null || seen.has(node)) return [];
  seen.add(node);
  const folder = readFolder(asRecord(asRecord(node).defaults).run) ?? defaultFolder;
  const own = (readFolder(node) ?? folder).replace(ROOT_FOLDER, '').replace(/\/$/, '');
  const commands = Object.entries(node).flatMap(([key, value]) => [
    ...(COMMAND_KEYS.includes(key) ? splitScript(value) : []).map((command) => ({ command, folder: own })),
    ...findCommands(value, folder, seen),
  ]);
  seen.delete(node);
  return commands;
}

/** A file that is not valid YAML runs nothing, and so says nothing. */
export function readWorkflow(text: string): Workflow {
  // GitLab allows a header document before the pipeline.
  const workflow = asRecord(readYamlDocuments(text).at(-1));
  const [triggers, jobs] = [listNames(workflow.on), listNames(workflow.jobs)];
  const parts = [
    triggers.length > 0 && `on ${triggers.join(', ')}`,
    jobs.length > 0 && `runs ${jobs.join(', ')}`,
  ];
  const hasServices = (job: unknown): boolean => Object.keys(asRecord(asRecord(job).services)).length > 0;
  const standalone = Object.values(asRecord(workflow.jobs)).filter((job) => !hasServices(job));
  return {
    standalone: findCommands(standalone, '.', new Set()).map(({ command }) => command),
    summary: clip(parts.filter(Boolean).join(' '), 150),
    runsOnChanges: triggers.includes('pull_request'),
    commands: findCommands(workflow, '.', new Set()).filter(
      ({ command }) => command && command.length <= MAX_COMMAND,
    ),
    services: Object.values(asRecord(workflow.jobs)).flatMap((job) =>
      Object.values(asRecord(asRecord(job).services)).flatMap((service) =>
        asStrings([asRecord(service).image]),
      ),
    ),
  };
}
