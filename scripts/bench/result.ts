export interface Result {
  what: string;
  /** The figures that the value comes from. */
  measured: string;
  value: number;
  unit: '×' | '';
  target?: { atLeast: number } | { atMost: number };
}

export const ms = (value: number): string => `${value.toFixed(Math.abs(value) < 10 ? 1 : 0)} ms`;
export const megabytes = (value: number): string => `${value.toFixed(0)} MB`;

export function ratio(
  what: string,
  [above, below]: [number, number],
  target?: Result['target'],
  show: (value: number) => string = ms,
): Result {
  return { what, measured: `${show(above)} / ${show(below)}`, value: above / below, unit: '×', target };
}

export const figure = (what: string, value: number, target?: Result['target']): Result => ({
  what,
  measured: '',
  value,
  unit: '',
  target,
});

export const isMet = ({ value, target }: Result): boolean =>
  !target || ('atLeast' in target ? value >= target.atLeast : value <= target.atMost);

function renderRow(result: Result): string {
  const { what, measured, value, unit, target } = result;
  const bound = target && ('atLeast' in target ? `≥ ${target.atLeast}` : `≤ ${target.atMost}`);
  const verdict = bound ? `${bound}${unit}: ${isMet(result) ? 'met' : '**missed**'}` : '';
  return `| ${what} | ${measured} | ${value.toFixed(unit ? 2 : 0)}${unit} | ${verdict} |`;
}

export const renderTable = (title: string, results: readonly Result[]): string =>
  [
    `## ${title}\n`,
    '| What | Measured | Result | Target |',
    '|---|---|---|---|',
    ...results.map(renderRow),
    '',
  ].join('\n');
