import type * as z from 'zod/mini';
import { InputError } from '../../base/errors.ts';
import { findJsonLine, jsonPathText } from '../../base/text/json.ts';

/** Plain words for zod's issues, which come without any in its small build. */
export function describeIssue(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type': {
      const expected =
        issue.expected === 'int' ? 'integer' : issue.expected === 'record' ? 'object' : issue.expected;
      return issue.input === undefined
        ? 'is missing'
        : `must be ${/^[aeiou]/.test(expected) ? 'an' : 'a'} ${expected}`;
    }
    case 'invalid_value':
      return `must be ${issue.values.map((value) => JSON.stringify(value)).join(' or ')}`;
    case 'too_small':
      return issue.origin === 'number' ? `must be at least ${issue.minimum}` : 'must not be empty';
    case 'too_big':
      return `must be at most ${issue.maximum}${issue.origin === 'string' ? ' characters' : ''}`;
    default:
      return 'is not valid';
  }
}

/** Throws for the first field that is wrong, with its JSON path and line. */
export function validateJson<Schema extends z.ZodMiniType>(
  schema: Schema,
  value: unknown,
  source: { file: string; text: string },
): z.output<Schema> {
  const result = schema.safeParse(value, { error: describeIssue });
  if (result.success) return result.data;
  const { path = [], message = '' } = result.error.issues[0] ?? {};
  throw new InputError(
    source.file,
    findJsonLine(source.text, path),
    `${jsonPathText(path) || 'the file'} ${message}`,
  );
}
