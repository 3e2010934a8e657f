import { formatJson } from '../core/api/json.ts';

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 } as const;

export function paint(
  style: keyof typeof STYLES,
  text: string,
  stream: NodeJS.WriteStream = process.stdout,
): string {
  return stream.isTTY && !process.env.NO_COLOR ? `\u001b[${STYLES[style]}m${text}\u001b[0m` : text;
}

export function print(lines: string | readonly string[]): void {
  const text = typeof lines === 'string' ? lines : lines.join('\n');
  if (text) process.stdout.write(text.endsWith('\n') ? text : `${text}\n`);
}

/** Prints only JSON under `--json`, and the text otherwise. */
export function report(
  options: { json?: boolean },
  data: unknown,
  text: () => string | readonly string[],
): void {
  print(options.json ? formatJson(data) : text());
}

export function warn(message: string): void {
  process.stderr.write(`ctxd: ${message}\n`);
}

/** Rows with their columns lined up. */
export function columns(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [index, text] of row.entries()) widths[index] = Math.max(widths[index] ?? 0, text.length);
  }
  return rows.map((row) =>
    row
      .map((text, index) => text.padEnd(widths[index] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

/** For `command.addHelpText('after', …)`. */
export function examples(...commands: string[]): string {
  return `\nExample${commands.length > 1 ? 's' : ''}:\n${commands.map((line) => `  $ ${line}`).join('\n')}`;
}

/** For files that the user should commit, and that `git add` would pass over. */
export function adviseOnIgnored(paths: readonly string[]): string[] {
  return paths.length > 0 ? [`Git ignores some of these. To share them: git add -f ${paths.join(' ')}`] : [];
}
