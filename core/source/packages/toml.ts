import { parse } from 'smol-toml';

/** Of a broken file, the part before the fault, which usually still names the package. */
export function parseToml(text: string | undefined): Record<string, unknown> {
  try {
    return parse(text ?? '');
  } catch (error) {
    const lines = (text ?? '').split('\n');
    const faultLine = (error as { line?: number }).line ?? 0;
    try {
      return parse(lines.slice(0, Math.max(faultLine - 1, 0)).join('\n'));
    } catch {
      return {};
    }
  }
}
