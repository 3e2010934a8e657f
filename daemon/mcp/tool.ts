import * as z from 'zod/mini';
import type { Repository } from '../../core/api/git.ts';

export interface Tool<Input extends z.ZodMiniType = z.ZodMiniType> {
  name: string;
  title: string;
  /** Written for the model: when to call it, and what comes back. */
  description: string;
  input: Input;
  /** It changes nothing that a person wrote, so a client may run it unasked. */
  readOnly: boolean;
  /** Text is sent as it is, and an object as JSON. A CtxdError becomes an error that the model can read. */
  run(repo: Repository, input: z.output<Input>): Promise<string | object>;
}

export const defineTool = <Input extends z.ZodMiniType>(tool: Tool<Input>): Tool => tool;

/** A field with the words that the model sees beside it. */
export const described = <Field extends z.ZodMiniType>(field: Field, description: string): Field =>
  field.check(z.describe(description));

export const REV_FIELD = described(z.optional(z.string()), 'A commit to ask about instead.');
