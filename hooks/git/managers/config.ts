import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../../core/api/errors.ts';
import { readInside, tryStat } from '../../../core/api/files.ts';
import type { Repository } from '../../../core/api/git.ts';
import {
  addYamlMember,
  asRecord,
  parseJsonObject,
  readYamlDocuments,
  removeYamlMember,
  type YamlPath,
} from '../../../core/api/json.ts';
import { loadToml, readToml } from '../../../core/api/toml.ts';
import type { Entry, Settings } from './manager.ts';

/** A hook manager's config: YAML, JSON or TOML. */
export interface ManagerConfig {
  file: string;
  text: string;
  settings: Settings;
}

function parseConfig(file: string, text: string): ManagerConfig {
  const read = (): unknown => {
    if (file.endsWith('.toml')) return readToml(text);
    return /\.jsonc?$/.test(file) ? parseJsonObject(text) : readYamlDocuments(text)[0];
  };
  return { file, text, settings: asRecord(read()) };
}

/** The first of these files that exists. */
export function readManagerConfig(repo: Repository, files: readonly string[]): ManagerConfig | undefined {
  const file = files.find((name) => tryStat(join(repo.root, name))?.isFile());
  return file === undefined ? undefined : parseConfig(file, readInside(repo.root, file)?.toString() ?? '');
}

/** A copy with the value at a path replaced; undefined removes it, and the maps that this empties. */
function replaceValue(parent: unknown, [step, ...rest]: YamlPath, value: unknown): unknown {
  if (step === undefined) return value;
  if (typeof step === 'number') {
    const items: unknown[] = Array.isArray(parent) ? [...parent] : [];
    items[step] = replaceValue(items[step], rest, value);
    return items.filter((item) => item !== undefined);
  }
  const members = { ...asRecord(parent), [step]: replaceValue(asRecord(parent)[step], rest, value) };
  return Object.values(members).some((member) => member !== undefined) ? members : undefined;
}

/** The entry alone, as it is written in this kind of file. */
export function renderEntry(file: string, { path, value }: Entry): string {
  if (!file.endsWith('.toml')) return addYamlMember('', file, path, value);
  return `${loadToml()
    .stringify(replaceValue({}, path, value) as Settings)
    .trim()}\n`;
}

/** Undefined unless the edited text says just what was meant: anchors, merges and broken files can prevent that. */
function editChecked(
  config: ManagerConfig,
  { path, value }: Entry,
  edit: () => string,
): ManagerConfig | undefined {
  // Bytes that are not UTF-8 would not be written back as they were, and the parser knows no CR line ends.
  if (/\ufffd|\r(?!\n)/.test(config.text)) return undefined;
  const flatten = (settings: unknown): unknown =>
    JSON.parse(
      JSON.stringify(settings ?? {}, (_, member) =>
        Array.isArray(member) && member.length === 0 ? null : member,
      ),
    );
  try {
    const edited = parseConfig(config.file, edit());
    return isDeepStrictEqual(flatten(edited.settings), flatten(replaceValue(config.settings, path, value)))
      ? edited
      : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function addEntry(config: ManagerConfig, entry: Entry): ManagerConfig | undefined {
  const { file, text } = config;
  return editChecked(config, entry, () =>
    file.endsWith('.toml')
      ? `${text}\n${renderEntry(file, entry)}`
      : addYamlMember(text, file, entry.path, entry.value),
  );
}

export function removeEntry(config: ManagerConfig, path: YamlPath): ManagerConfig | undefined {
  const { file, text, settings } = config;
  const value = path.reduce<unknown>((parent, step) => asRecord(parent)[step], settings);
  return editChecked(config, { path, value: undefined }, () =>
    file.endsWith('.toml')
      ? text.replace(`\n${renderEntry(file, { path, value })}`, '')
      : removeYamlMember(text, file, path),
  );
}
