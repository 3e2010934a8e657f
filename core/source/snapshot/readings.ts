// What readers take from a file's text. An edit outdates a reader only if it changes what that reader took.
import { describedPaths } from '../../base/text/described-paths.ts';
import { readmeSummary, readmeTitle } from '../../base/text/readme.ts';
import { readWorkflow } from '../../base/text/workflow.ts';
import { goLayout, goRequired, npmLayout, npmRanges, pythonRoots } from './resolution.ts';
import { withoutVersions } from './versions.ts';

export const READINGS = {
  withoutVersions,
  summary: readmeSummary,
  title: readmeTitle,
  describedPaths: (text: string): [path: string, words: string][] => [...describedPaths(text)],
  workflow: readWorkflow,
  npmLayout,
  goLayout: (text: string, path: string): string[][] => goLayout(withoutVersions(text, path)),
  pythonRoots,
};

export type Reading = keyof typeof READINGS;

export type ResultOf<R extends Reading> = ReturnType<(typeof READINGS)[R]> | undefined;

export function readAs<R extends Reading>(reading: R, path: string, text: string | undefined): ResultOf<R> {
  return text === undefined ? undefined : (READINGS[reading](text, path) as ResultOf<R>);
}

/** Readings that are asked for one key at a time. */
export const TABLES = { npmRanges, goRequired };

export type Table = keyof typeof TABLES;

export function tableIn(table: Table, path: string, text: string | undefined): ReadonlyMap<string, string> {
  return TABLES[table](text === undefined ? '' : withoutVersions(text, path));
}
