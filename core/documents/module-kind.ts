// What kind of thing most of a module's files are, by a framework's layout, by their names or by what they declare.

import { groupBy, ranked } from '../base/text/order.ts';
import { baseName, dirName, stemName } from '../base/text/path.ts';
import { splitSpelled } from '../base/text/words.ts';
import { isComponent } from '../graph/rank/members.ts';
import type { RankedFile } from '../graph/rank/usage.ts';
import type { ModuleView } from '../graph/types.ts';
import { isPlumbing, isTooling } from '../source/modules/roles.ts';
import { RAKE_TASKS } from '../source/project/runners/rake.ts';
import type { CodeSymbol } from '../syntax/facts/types.ts';
import { listOwnSource } from './module-parts.ts';
import { type ListNames, listDjangoCommands, listLaravelConfigs, listRakeTasks } from './placed-names.ts';

export interface Kind {
  label: string;
  /** The word that its files' names end with, and that the label has said: `service`. */
  ending?: string;
  /** What to list in place of the files' names. */
  names?: string[];
  /** The files that are of this kind. */
  members: RankedFile[];
}

const MOST = 0.6;
const NEARLY_ALL = 0.85;
const MIN_ALIKE = 3;
const MAIN_FILES = 3;

/**
 * Places to which a framework gives a meaning. The first that holds nearly all the files counts.
 * A label names the kind alone: whether anything registers or calls the files is not known.
 * `naming` is an `ending`, or gives `names`.
 */
const PLACES: readonly (readonly [files: RegExp, label: string, naming?: string | ListNames])[] = [
  [/(^|\/)config\/initializers\/.*\.rb$/, 'Initializers, run as Rails starts'],
  [/(^|\/)app\/helpers\/.*_helper\.rb$/, 'Helpers for the views', 'helper'],
  [/(^|\/)controllers\/concerns\/.*\.rb$/, 'Mixins for controllers'],
  [/(^|\/)models\/concerns\/.*\.rb$/, 'Mixins for models'],
  [/(^|\/)concerns\/.*\.rb$/, 'Mixins', 'concern'],
  [/(^|\/)app\/channels\/.*\.rb$/, 'Action Cable channels', 'channel'],
  [/(^|\/)javascript\/controllers\/.*_controller\.[jt]s$/, 'Stimulus controllers', 'controller'],
  [RAKE_TASKS, 'Rake tasks', listRakeTasks],
  [/(^|\/)management\/commands\/.*\.py$/, 'Commands of manage.py', listDjangoCommands],
  [/(^|\/)templatetags\/.*\.py$/, 'Tags and filters for Django templates'],
  [/(^|\/)Http\/Requests\/.*\.php$/, 'Form requests', 'request'],
  [/(^|\/)Http\/Resources\/.*\.php$/, 'API resources', 'resource'],
  [/(^|\/)app\/Providers\/.*\.php$/, 'Service providers', 'ServiceProvider'],
  [/(^|\/)Console\/Commands\/.*\.php$/, 'Artisan commands', 'command'],
  [/^routes\/\w+\.php$/, 'Route definitions'],
  [/(^|\/)app\/[Pp]olicies\/.*(Policy\.php|_policy\.rb)$/, 'Authorization policies', 'policy'],
  [/(^|\/)app\/Listeners\/.*\.php$/, 'Event listeners', 'listener'],
  [/(^|\/)app\/([Jj]obs|workers)\/[^/]+\.(php|rb)$/, 'Background jobs', 'job'],
  [/(^|\/)app\/([Jj]obs|workers)\/.*\.(php|rb)$/, 'Background jobs and their parts', 'job'],
  [/(^|\/)app\/Mail\/.*\.php$/, 'Mails', 'mail'],
  [/(^|\/)app\/Livewire\/.*\.php$/, 'Livewire components'],
  [/(^|\/)app\/Events\/.*\.php$/, 'Events', 'event'],
  [/(^|\/)app\/Observers\/.*\.php$/, 'Observers', 'observer'],
  [/(^|\/)app\/Rules\/.*\.php$/, 'Validation rules', 'rule'],
  [/(^|\/)app\/Facades\/.*\.php$/, 'Facades', 'facade'],
  [/(^|\/)app\/Notifications\/.*\.php$/, 'Notifications', 'notification'],
  [/(^|\/)app\/mailboxes\/.*\.rb$/, 'Handlers of incoming mail', 'mailbox'],
  [/^src\/Command\/.*\.php$/, 'Console commands', 'command'],
  [/^src\/Form\/Type\/.*\.php$/, 'Field types for forms', 'type'],
  [/^src\/Form\/.*\.php$/, 'Forms', 'form'],
  [/^src\/DataFixtures\/.*\.php$/, 'Seed data', 'fixtures'],
  [/^src\/(Security\/)?Voter\/.*\.php$/, 'Security voters', 'voter'],
  [/(^|\/)database\/factories\/.*\.php$/i, 'Model factories', 'factory'],
  [/(^|\/)(db|database)\/seed(er)?s[./]/i, 'Seed data', 'seeder'],
  [/(^|\/)middlewares?\//i, 'Middleware', 'middleware'],
  [/^config\/[^/]+\.php$/, 'Configuration', listLaravelConfigs],
  [/^(src\/)?config\/.*\.(php|rb|exs)$/, 'Configuration'],
  [/(^|\/)[Cc]ontrollers\/.*(_c|C)ontroller\.(rb|php|cs)$/, 'Controllers', 'controller'],
];

/** Last words of a file's name that say what it is. Any word for a doer, such as `importer`, does too. */
const STEREOTYPE =
  /^(service|repository|store|policy|resource|request|response|factory|command|event|exception|form|view|page|screen|dialog|modal|job|task|rule|dto|query|client|strategy|schema|plugin|agent|action|\w{3,}(er|or))$/;
const NO_DOER = /^(user|order|folder|header|footer|color|error|customer|member|number|server|author|other)$/;

const AUXILIARY = /^(index|mod|shared|common|base|abstract|application)/i;
const HOOK = /^use[A-Z-]/;
const declares =
  (passes: (symbol: CodeSymbol) => boolean) =>
  ({ symbols: [main] }: RankedFile): boolean =>
    main !== undefined && passes(main.symbol);

/** The file imports the library, and declares something in that library's way. */
const buildsOn =
  (library: string, signature: RegExp) =>
  ({ file, symbols }: RankedFile): boolean =>
    file.external.includes(library) && symbols.some(({ symbol }) => signature.test(symbol.signature));

const DECLARATIONS: readonly (readonly [(file: RankedFile) => boolean, string])[] = [
  [buildsOn('pydantic', /^class \w+\((?!.*(Enum|Exception|Error)\))/), 'Pydantic models'],
  [buildsOn('@angular/core', /\bclass \w+Component\b/), 'Angular components'],
  [buildsOn('pinia', /\bdefineStore\b/), 'Pinia stores'],
  [buildsOn('zod', /= z\b/), 'Zod schemas'],
  [buildsOn('express', /\bRouter\(/), 'Express routers'],
  [buildsOn('github.com/spf13/cobra', /\*cobra\.Command(, error\))?$/), 'Cobra commands'],
  [declares(({ name }) => HOOK.test(name)), 'UI hooks'],
  [({ file, symbols }) => file.language?.hasTemplate === true || symbols.some(isComponent), 'UI components'],
  [declares(({ name }) => /.(Error|Exception)$/.test(name)), 'Exceptions'],
  [declares(({ kind }) => kind === 'enum'), 'Enums'],
  [declares(({ kind }) => kind === 'trait'), 'Traits'],
  [declares(({ kind }) => kind === 'interface'), 'Interfaces'],
];

const findLastWord = (path: string): string =>
  splitSpelled(baseName(path).replace(/\.\w+$/, '')).at(-1) ?? '';

const pluralize = (word: string): string =>
  word
    .replace(/y$/, 'ie')
    .replace(/^./, (first) => first.toUpperCase())
    .concat('s');

/** That of its name, or else of the type that it declares, as `user.go` does `UserService`. */
function findKindWord({ file, symbols }: RankedFile): string {
  const own = findLastWord(file.path);
  const types = symbols.filter(({ symbol }) => /^(class|struct)$/.test(symbol.kind));
  const words = types.map(({ symbol }) => splitSpelled(symbol.name)).find((name) => name.at(-2) === own);
  return words?.at(-1) ?? own;
}

function findEnding(files: readonly RankedFile[]): string | undefined {
  const groups = groupBy(files, findKindWord);
  const count = (word: string): number => groups.get(word)?.length ?? 0;
  const [word = ''] = ranked(groups.keys(), count, String);
  const isShared = count(word) >= Math.max(MIN_ALIKE, files.length * MOST);
  return isShared && STEREOTYPE.test(word) && !NO_DOER.test(word) ? word : undefined;
}

const listTellingFiles = (view: ModuleView): RankedFile[] =>
  listOwnSource(view).filter(({ file }) => !file.path.endsWith('__init__.py'));

/** A helper, a base or a folder's front, which any kind of file may have beside it. */
const isAuxiliary = (path: string): boolean =>
  isPlumbing(baseName(path)) || AUXILIARY.test(baseName(path)) || stemName(path) === baseName(dirName(path));

/** Those of its main files that are not among the `members` of its kind. */
export const listOutsiders = (view: ModuleView, members: readonly RankedFile[]): RankedFile[] =>
  listTellingFiles(view)
    .slice(0, MAIN_FILES)
    .filter((own) => own.symbols.length > 0 && !members.includes(own) && !isAuxiliary(own.file.path));

/** The meaning that a framework gives to the place of its files. */
export function findPlacedKind(view: ModuleView): Kind | undefined {
  const files = listTellingFiles(view);
  for (const [pattern, label, naming] of files.length > 0 ? PLACES : []) {
    const members = files.filter(({ file }) => pattern.test(file.path));
    if (members.length < files.length * NEARLY_ALL) continue;
    if (typeof naming !== 'function') return { label, ending: naming, members };
    const names = naming(
      members.map(({ file }) => file),
      view.frame,
    );
    return names.length > 0 ? { label, names, members } : undefined;
  }
  return undefined;
}

const isScript = (path: string): boolean =>
  /\.(sh|ps1)$/.test(path) || (isTooling(path) && /(^|\/)(scripts?|bin)\//.test(path));

/** What the files' names or their main symbols have in common. */
export function findSharedKind(view: ModuleView): Kind | undefined {
  const files = listTellingFiles(view);
  if (files.length > 0 && files.every(({ file }) => isScript(file.path)))
    return { label: 'Scripts', members: files };
  const qualify = (label: string, members: RankedFile[], ending?: string): Kind => {
    const isAll = members.length >= files.length * NEARLY_ALL && listOutsiders(view, members).length === 0;
    // A label of several words starts with a name, which keeps its capital.
    return {
      label: isAll ? label : `Mostly ${label.includes(' ') ? label : label.toLowerCase()}`,
      members,
      ending,
    };
  };
  const ending = findEnding(files);
  // `useCartQuery` is known by its whole name.
  if (ending && !files.some(({ file }) => HOOK.test(baseName(file.path))))
    return qualify(
      pluralize(ending),
      files.filter((file) => findKindWord(file) === ending),
      ending,
    );
  for (const [passes, label] of DECLARATIONS) {
    const members = files.filter(passes);
    if (members.length >= Math.max(MIN_ALIKE, files.length * MOST)) return qualify(label, members);
  }
  return undefined;
}

/** The file by which a framework's application is known. Nuxt has an `app.vue` too, so the order counts. */
const APPLICATIONS: readonly (readonly [file: RegExp, label: string])[] = [
  [/^nuxt\.config\.\w+$/, 'Nuxt app'],
  [/^next\.config\.\w+$/, 'Next.js app'],
  [/^astro\.config\.\w+$/, 'Astro site'],
  [/^docusaurus\.config\.\w+$/, 'Docusaurus site'],
  [/^angular\.json$/, 'Angular project'],
  [/^(src\/)?App\.vue$/, 'Vue app'],
  [/^(Components\/)?App\.razor$/, 'Blazor app'],
  [/^src\/app\.html$/, 'SvelteKit app'],
  [/^manage\.py$/, 'Django project'],
];

/** The application whose top folder the module is. */
export function findApplication({ files, spec: { folder } }: ModuleView): string | undefined {
  const paths = files.flatMap(({ path }) =>
    path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : [],
  );
  return APPLICATIONS.find(([file]) => paths.some((path) => file.test(path)))?.[1];
}
