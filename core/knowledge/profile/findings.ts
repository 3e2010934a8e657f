import { PATHS } from '../../base/paths.ts';
import type { Problem } from '../../base/problem.ts';
import { findJsonLine, jsonPathText } from '../../base/text/json.ts';
import type { JsonPath } from './fields.ts';
import type { RunawayRegex } from './regex.ts';

const KINDS = {
  'profile-invalid': ['error', 'Correct the file; `ctxd project describe` lists every field.'],
  'profile-runaway-regex': ['error', 'Rewrite the regex so that no repeated group can match in two ways.'],
  'profile-unused': ['warning', undefined],
  'profile-stale': ['warning', 'Correct or delete the entry.'],
  'profile-overlap': ['warning', 'Start the regex with ^, or with .* if it is meant for any depth.'],
  'profile-behind': ['warning', 'Run `ctxd project scan`, and delete the entry of a module that is gone.'],
} as const;

export interface Defect {
  code: keyof typeof KINDS;
  at: JsonPath;
  /** The rest of a sentence that starts with the JSON path. */
  says: string;
}

export interface ProfileProblem extends Problem {
  /** Such as `modules[2].kind`; '' for the file as a whole. */
  path: string;
}

export const isError = ({ code }: Defect): boolean => KINDS[code][0] === 'error';

export function runawayDefect(at: JsonPath, regex: string, error: RunawayRegex, owner?: string): Defect {
  const rule = owner === undefined ? '' : ` of "${owner}"`;
  return { code: 'profile-runaway-regex', at, says: `(/${regex}/${rule}) ${error.message}` };
}

/** Finding a line parses the text again, so only the first of very many findings get theirs. */
const MAX_LOCATED = 100;

export function asProblems(findings: readonly Defect[], text: string): ProfileProblem[] {
  return findings.map(({ code, at, says }, index) => {
    const [severity, fix] = KINDS[code];
    const path = jsonPathText(at);
    const line = index < MAX_LOCATED ? findJsonLine(text, at) : undefined;
    return { code, severity, file: PATHS.profile, line, path, message: `${path || 'the file'} ${says}`, fix };
  });
}
