import { InputError } from '../errors.ts';

/** The bundle runs a required library at the first call, where an import would run it at every start. */
export const loadToml = (): typeof import('smol-toml') => require('smol-toml');

export function parseToml(text: string, file: string): Record<string, unknown> {
  const { parse, TomlError } = loadToml();
  try {
    return parse(text, { integersAsBigInt: 'asNeeded' });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const cause = error.message.split('\n', 1)[0]?.replace(/^Invalid TOML document: /, '');
    throw new InputError(file, error.line, `not valid TOML (${cause})`);
  }
}

/** Of a broken file, the part before the fault, which usually still names the package. */
export function readToml(text: string | undefined, retries = 1): Record<string, unknown> {
  try {
    return text ? parseToml(text, '') : {};
  } catch (error) {
    const soundLines = error instanceof InputError && retries > 0 ? (error.line ?? 1) - 1 : 0;
    return readToml(text?.split('\n', soundLines).join('\n'), retries - 1);
  }
}
