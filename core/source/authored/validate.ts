import type * as z from 'zod/mini';
import { InputError } from '../../base/errors.ts';
import { findJsonLine, jsonPathText } from '../../base/text/json.ts';
import { isRecord } from '../../base/text/json-value.ts';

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

function mapMember(
  value: unknown,
  [step, ...rest]: readonly PropertyKey[],
  change: (member: unknown) => unknown,
): unknown {
  if (step === undefined) return change(value);
  if (Array.isArray(value))
    return value.map((item, at) => (at === step ? mapMember(item, rest, change) : item));
  if (!isRecord(value) || !Object.hasOwn(value, step)) return value;
  return { ...value, [step]: mapMember(value[String(step)], rest, change) };
}

function respellMember(member: unknown, issue: z.core.$ZodIssue): unknown {
  if (typeof member !== 'string') return member;
  const typed = member.trim().toLowerCase();
  if (issue.code === 'invalid_value') return issue.values.find((value) => String(value) === typed) ?? member;
  const wantsNumber = issue.code === 'invalid_type' && ['number', 'int'].includes(issue.expected);
  return wantsNumber && /^-?\d+(\.\d+)?$/.test(typed) ? Number(typed) : member;
}

/** The value with what can mean only one thing spelled as the schema wants it: `" High "` or `"300"`. */
export function respell<T>(schema: z.ZodMiniType, value: T): T {
  const issues = schema.safeParse(value).error?.issues ?? [];
  return issues.reduce<unknown>(
    (whole, issue) => mapMember(whole, issue.path, (member) => respellMember(member, issue)),
    value,
  ) as T;
}

/** Throws for the first field that is wrong, with its JSON path and line. */
export function validateJson<Schema extends z.ZodMiniType>(
  schema: Schema,
  value: unknown,
  source: { file: string; text: string },
): z.output<Schema> {
  const exact = schema.safeParse(value);
  const result = exact.success ? exact : schema.safeParse(respell(schema, value), { error: describeIssue });
  if (result.success) return result.data;
  const { path = [], message = '' } = result.error.issues[0] ?? {};
  throw new InputError(
    source.file,
    findJsonLine(source.text, path),
    `${jsonPathText(path) || 'the file'} ${message}`,
  );
}
