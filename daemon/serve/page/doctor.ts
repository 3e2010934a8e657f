import type { Problem } from '../../../core/api/errors.ts';
import type { Views } from '../protocol.ts';
import { element, empty, fill, plural, span } from './dom.ts';
import { inline, mention } from './inline.ts';

export function finding({ severity, file, line, message, fix }: Omit<Problem, 'code'>): HTMLElement {
  return element(
    'li',
    {},
    element(
      'div',
      { className: 'row' },
      span('path', mention(line ? `${file}:${line}` : file)),
      span(`tag ${severity}`, severity),
    ),
    element('p', {}, ...inline(message)),
    fix && element('p', { className: 'quiet' }, ...inline(fix)),
  );
}

export function showDoctor({ problems }: Views['doctor']): void {
  const errors = problems.filter(({ severity }) => severity === 'error');
  const warnings = problems.filter(({ severity }) => severity !== 'error');
  fill(
    'doctor-count',
    problems.length > 0 && `${plural(errors.length, 'error')}, ${plural(warnings.length, 'warning')}`,
  );
  fill(
    'doctor',
    problems.length > 0
      ? element('ul', { className: 'rows' }, ...[...errors, ...warnings].map(finding))
      : empty(span('state good', 'No problems')),
  );
}
