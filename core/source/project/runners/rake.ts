import type { Target, TargetFile, TaskRunner } from './runner.ts';

const NAMESPACE = /^\s*namespace[ (]+[:"']+([\w:-]+)/;
const TASK = /^\s*(?:(?:multi)?task|[\w:]+Task\.(?:new|create))[ (]+[:"']*(\w[\w-]*(?::[\w-]+)*)(.*)/; // task seed: :environment do
/** Rails, Bundler and the test libraries supply these, so a project that drops its own still has them. */
const SUPPLIED =
  `test test:* spec build install release clean clobber default rubocop yard rdoc db:create db:drop db:migrate
  db:prepare db:reset db:seed db:setup db:schema:* db:test:* assets:precompile assets:clean assets:clobber`.split(
    /\s+/,
  );

/** A file of tasks that a Rakefile loads. */
export const RAKE_TASKS = /\.rake$/;

const measureIndent = (line: string): number => line.search(/\S/);

/** A namespace is taken to end where its indentation does. */
function readRakefile(text: string, path: string): TargetFile {
  const lines = text.split('\n').filter((line) => !/^\s*(#|$)/.test(line));
  const targets: Target[] = [];
  let namespaces: { name: string; indent: number }[] = [];
  for (const [index, line] of lines.entries()) {
    const indent = measureIndent(line);
    if (/^\s*(end|namespace|task|\})/.test(line))
      namespaces = namespaces.filter((outer) => outer.indent < indent);
    const namespace = NAMESPACE.exec(line)?.[1];
    if (namespace) namespaces.push({ name: namespace, indent });
    const [, name, rest = ''] = TASK.exec(line) ?? [];
    if (!name) continue;
    let end = index + 1;
    while (measureIndent(lines[end] ?? '') > indent) end++;
    const body = lines.slice(index + 1, end).map((step) => step.trim());
    targets.push({
      name: [...namespaces.map((outer) => outer.name), name].join(':'),
      recipe: body.length > 0 || /\w/.test(rest.replace(/\bdo\b/, '')) ? [rest, ...body].join('\n') : '',
    });
  }
  const includes = RAKE_TASKS.test(path) ? [] : ['**.rake'];
  return { targets, patterns: SUPPLIED, includes, isOpen: true };
}

export const rake: TaskRunner = {
  tool: 'rake',
  noun: 'rake task',
  files: ['Rakefile', 'rakefile', 'Rakefile.rb', 'rakefile.rb'],
  read: readRakefile,
};
