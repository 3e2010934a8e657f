import { VERSION } from '../../base/installation.ts';
import { FINDING_CODES } from '../../changes/findings/finding.ts';
import type { CheckReport } from './report.ts';

const toUri = (path: string): string => path.split('/').map(encodeURIComponent).join('/');

/** SARIF 2.1.0, which code scanning services read. */
export function toSarif({ findings, unjudged }: CheckReport): object {
  const rules = Object.entries(FINDING_CODES).map(([id, text]) => ({ id, shortDescription: { text } }));
  const results = findings.map(({ code, severity, file, line = 1, message }) => ({
    ruleId: code,
    level: severity,
    // In SARIF's plain text, brackets make a link.
    message: { text: message.replace(/[[\]]/g, '\\$&') },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: toUri(file), uriBaseId: '%SRCROOT%' },
          region: { startLine: line },
        },
      },
    ],
  }));
  const toolExecutionNotifications = unjudged.map(({ path, symbol, reason }) => ({
    level: 'note',
    message: { text: `${path}${symbol ? `: ${symbol}` : ''} ${reason}.` },
  }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'ctxd', version: VERSION, rules } },
        invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
        results,
      },
    ],
  };
}
