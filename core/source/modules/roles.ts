import { liveQuery } from '../../base/query/query.ts';
import { compose } from '../../base/text/compose.ts';
import { baseName, dirName, extName } from '../../base/text/path.ts';
import { TREE, type Tree } from '../snapshot/tree.ts';
import { readAttributes } from './attributes.ts';
import { GENERATED_FILE, isBuildOutput } from './generated-names.ts';
import type { Role } from './types.ts';

const words = (list: string): Set<string> => new Set(list.split(/\s+/));
const extensions = (list: string): Set<string> => words(list.replace(/\S+/g, '.$&'));

const CODE = extensions(`ts tsx mts cts js jsx mjs cjs vue svelte astro py pyi pyx go rs java kt kts scala
  groovy cs fs vb razor cshtml c h cc cpp cxx hh hpp hxx m mm swift rb rake php dart ex exs erl hs ml lua pl
  pm r jl clj cljs zig nim sh bash bats zsh fish ps1 psm1 bat cmd sql proto graphql tf sol elm f f90 cu asm s g4`);
const MARKUP = extensions('html htm css scss sass less styl erb haml twig hbs ejs pug jinja j2 tmpl xaml');
const PROSE = extensions('md mdx markdown rst adoc txt ipynb tex pod rdoc');
const SETTINGS = extensions(`json jsonc json5 yaml yml toml ini cfg conf config xml properties gradle csproj
  fsproj vbproj sln props targets mod work gemspec cmake mk in env editorconfig nuspec plist bazel bzl nix`);

const FOLDER_ROLES: readonly (readonly [Role, RegExp])[] = [
  ['vendored', /^(_?vendor(ed|s)?|node_modules|bower_components|third[-_]?party|3rd[-_]?party|pods)$/],
  ['generated', /^(_*generated_*|__pycache__|\.(react-email|next|nuxt|svelte-kit|docusaurus))$/],
  ['fixture', /^(_*(test[-_]?)?fixtures?_*|test[-_]?(data|files)|_*snapshots_+|__mocks__|golden|cassettes)$/],
  [
    'test',
    /^(_*tests?_*|__tests_\w+|(tests?[-_])?e2e|cypress|test[-_]?(utils?|helpers?|support))$|[-_]tests$|\.[a-z]*tests(\.|$)|\.test(\.|$)/,
  ],
  [
    'example',
    /^(_?examples?|samples?|demos?|playgrounds?|benche?s?|asv_bench)$|(^|[-_.])(benchmarks?|playground)$/,
  ],
  ['docs', /^(docs?|documentation)$/],
];
const TOP_FOLDER_ROLES: readonly (readonly [Role, RegExp])[] = [
  ['test', /^(spec|acceptance|fuzz)$|^tests?[-_]|[-_]test$/],
  ['example', /^(bench\w*|perf([-_]\w+)?|sandbox|(examples?|samples?)[-_]\w+)$/],
  ['config', /^\./],
];
/** Below these, folders spell a package's name (`com/example/test`) and say nothing of a role. */
export const JVM_ROOT = /(^|\/)src\/\w+\/(java|kotlin|scala|groovy)(\/|$)/;
const TEST_SOURCE_SET = /(^|\/)src\/(\w+Test|it)$/;
const WEB_LIBRARIES = /(^|\/)wwwroot\/libs?$/;

const TEST_SUFFIX = /[.-](test|spec|test-d|e2e|cy)\.\w+$|_(test|spec|unittest)\.\w+$|\.bats$/; // cart_test.go
const TEST_PREFIX = /^test_.*\.(py|rb|c|cc|cpp)$|^(conftest\.py|tests?\.(py|rs)|test_?utils?\.rs)$/;
const TEST_FILE = compose()`${TEST_SUFFIX}|${TEST_PREFIX}|[a-z0-9]Tests?\.(cs|php|swift)$`;
/** Storybook shows a component with it, and nothing ships it. */
const STORY = /\.stor(y|ies)\.([cm]?[jt]sx?|vue|svelte)$/;
/** A load generator that ships with the product, as `bin/shop-perf-test.sh`. */
const LOAD_TOOL = /(^|\/)s?bin\/.*-(perf|load|stress)-test\.(sh|bat|cmd|ps1)$/;
const BARE = /(GNU)?[Mm]akefile|Dockerfile|Gemfile|Rakefile|[Jj]ustfile|Procfile|CODEOWNERS|BUILD|WORKSPACE/;
const SETUP = /^(CMakeLists\.txt|setup\.py|noxfile\.py)$|^(requirements|constraints).*\.txt$|\.gradle\.kts$/;
const MANIFEST_IN_CODE = /^(Package(@[\w.-]+)?\.swift|mix\.exs)$|\.(sbt|rockspec)$/;
const JS_BUILD_TOOL = /vite(st)?|jest|eslint|prettier|rollup|rolldown|webpack|babel|tsup|tsdown|tailwind/;
const JS_OTHER_TOOL = /postcss|playwright|cypress|next|nuxt|svelte|astro|karma|commitlint|stylelint/;
const JS_CONFIG = compose()`^(${JS_BUILD_TOOL}|${JS_OTHER_TOOL}|lint-staged)\.([\w-]+\.)?conf(ig)?\.`;
const CONFIG_FILE = compose()`^\.|^(${BARE})\b|${SETUP}|${MANIFEST_IN_CODE}|${JS_CONFIG}`; // .npmrc, Makefile, vite.config.ts
const PROSE_FILE = /^(README|LICEN[CS]E|UNLICENSE|COPYING|NOTICE|AUTHORS|CHANGE(S|LOG)|CONTRIBUTING)\b/;

const BARE_SCRIPT = /(^|\/)(s?bin|libexec(\/[\w-]+)?|scripts?)\/[a-z][a-z\d_-]*$/;

/** A program with no extension, by where it lies: its content is not known here. */
export const isBareScript = (path: string): boolean => BARE_SCRIPT.test(path);

/** It only declares the types of code that lies elsewhere. */
export const isTypeStub = (path: string): boolean => /\.(pyi|d\.[cm]?ts)$/.test(path);

export const isShellScript = (path: string): boolean => /\.(ba|z)?sh$/.test(path);

/** Most projects' `bin/` holds launchers, but `libexec/` is where a program in shell keeps its parts. */
export const isCode = (path: string): boolean =>
  CODE.has(extName(path)) || (path.startsWith('libexec/') && isBareScript(path));

function roleByName(path: string): Role {
  const name = baseName(path);
  const extension = extName(name);
  if (GENERATED_FILE.test(name)) return 'generated';
  if (CONFIG_FILE.test(name)) return 'config';
  if (STORY.test(name)) return 'example';
  if (isCode(path)) return TEST_FILE.test(name) && !LOAD_TOOL.test(path) ? 'test' : 'source';
  if (MARKUP.has(extension)) return 'source';
  if (PROSE.has(extension) || PROSE_FILE.test(name)) return 'docs';
  if (extension === '.snap' || extension === '.golden') return 'fixture';
  return SETTINGS.has(extension) ? 'config' : 'asset';
}

function isPlainlyCode(tree: Tree, folder: string): boolean {
  const files = folder.includes('/') ? tree.listFiles(folder) : [];
  return files.length > 0 && files.every(isCode) && !tree.listFolders(folder).length;
}

const isDjangoApp = (tree: Tree, folder: string): boolean =>
  tree.has(`${folder}/__init__.py`) &&
  ['apps.py', 'models.py', 'urls.py'].some((name) => tree.has(`${folder}/${name}`));

/** Several files of a package that the module around it can import. */
function isGoLibrary(tree: Tree, folder: string): boolean {
  const files = tree.listFiles(folder).filter((path) => path.endsWith('.go') && !TEST_FILE.test(path));
  return files.length > 1 && !tree.has(`${folder}/main.go`) && !tree.has(`${folder}/go.mod`);
}

/** Roles come before imports are known, so only a folder's layout can show that it is a part of the program. */
const isProgramPart = (tree: Tree, folder: string): boolean =>
  isDjangoApp(tree, folder) || isGoLibrary(tree, folder) || isPlainlyCode(tree, folder);

/** Cargo keeps benchmarks and examples outside `src/`, so a module there is a part of the crate. */
const isCrateModule = (tree: Tree, folder: string): boolean =>
  baseName(dirName(folder)) === 'src' && (tree.has(`${folder}/mod.rs`) || tree.has(`${folder}.rs`));

/** A package at the top that publishes the project's manual. */
const isDocsSite = (tree: Tree, folder: string): boolean =>
  /^(web|docs?[-_]?)site$/.test(folder) &&
  tree.has(`${folder}/package.json`) &&
  ['', 'pages/', 'content/', 'src/content/'].some((home) => tree.hasFolder(`${folder}/${home}docs`));

function roleByFolderName(tree: Tree, folder: string): Role | undefined {
  if (JVM_ROOT.test(folder)) return undefined;
  if (TEST_SOURCE_SET.test(folder)) return 'test';
  if (baseName(folder) === 'fuzz' && tree.has(`${folder}/Cargo.toml`)) return 'test';
  if (WEB_LIBRARIES.test(folder)) return 'vendored';
  if (isBuildOutput(tree, folder)) return 'generated';
  if (isDocsSite(tree, folder)) return 'docs';
  const name = baseName(folder).toLowerCase();
  const parent = dirName(folder);
  const atTop = parent === '' || (name === 'spec' && tree.hasFolder(`${parent}/lib`));
  const role = [...FOLDER_ROLES, ...(atTop ? TOP_FOLDER_ROLES : [])].find(([, test]) => test.test(name))?.[0];
  if (role === 'docs' && isProgramPart(tree, folder)) return undefined;
  if (role === 'example' && isCrateModule(tree, folder)) return undefined;
  const isTemplate = name.startsWith('template-') && /(^|\/)create-[^/]+$/.test(parent);
  return isTemplate ? 'example' : role;
}

/** A folder inherits its parent's role, except that fixtures and others' code stand out anywhere. */
function combine(inherited: Role | undefined, own: Role | undefined): Role | undefined {
  if (inherited === undefined) return own;
  if (inherited === 'test' && own === 'example') return 'fixture';
  if ((inherited === 'example' || inherited === 'config') && own === 'test') return own;
  const standsOut = own === 'fixture' || own === 'vendored' || own === 'generated';
  return standsOut && inherited !== 'vendored' && inherited !== 'fixture' ? own : inherited;
}

export interface Roles {
  ofFile(path: string): Role;
  /** Undefined for a folder whose name says nothing. */
  ofFolder(folder: string): Role | undefined;
}

function withinFolder(folderRole: Role | undefined, own: Role, path: string): Role {
  if (folderRole === undefined) return own;
  if (folderRole === 'vendored' || folderRole === 'fixture') return folderRole;
  if (own === 'generated' || own === 'test') return own;
  if (folderRole === 'config') return own === 'source' ? folderRole : own;
  if (folderRole !== 'test') return folderRole;
  return isCode(path) && own === 'source' ? 'test' : own === 'source' || own === 'asset' ? 'fixture' : own;
}

/** The role that a path would have without `.gitattributes`. */
export const guessRole = (path: string, ofFolder: Roles['ofFolder']): Role =>
  withinFolder(ofFolder(dirName(path)), roleByName(path), path);

export function createRoles(tree: Tree): Roles {
  const getAttributes = readAttributes(tree);
  const folders = new Map<string, Role | undefined>([['', undefined]]);
  const files = new Map<string, Role>();
  const ofFolder = (folder: string): Role | undefined => {
    if (!folders.has(folder)) {
      folders.set(folder, combine(ofFolder(dirName(folder)), roleByFolderName(tree, folder)));
    }
    return folders.get(folder);
  };
  const decide = (path: string): Role => {
    const own = roleByName(path);
    const guessed = withinFolder(ofFolder(dirName(path)), own, path);
    const stated = getAttributes(path);
    for (const [role, isSet] of stated) if (isSet) return role;
    if (stated.get(guessed) !== false) return guessed;
    return own === guessed && isCode(path) ? 'source' : own;
  };
  const ofFile = (path: string): Role => {
    const role = files.get(path) ?? decide(path);
    files.set(path, role);
    return role;
  };
  return { ofFile, ofFolder };
}

export const getRoles = liveQuery(TREE, 'roles', createRoles);

const TOOL_FOLDER = /\.[^/]+|build|hack|ci|release|(?<!(^|\/)src\/)bench\w*|perf[\w-]*|fuzz|metrics/;
/** Inside the source, `tools/` holds what the product offers. */
const OUTER_TOOLS = /(?<!(^|\/)(src|app)\/(.*\/)?)tools?/;
/** Among a web application's assets, `scripts/` is its front end. */
const OUTER_SCRIPTS = /(?<!(^|\/)(resources|assets|static|public|wwwroot)\/)scripts?/;
const BUILD_SCRIPT = /^bin\/[^/]+\.(py|sh)$|(^|\/)(build\.rs|setup\.py)$/; // bin/release.sh
const TOOLING = compose()`(^|\/)(${TOOL_FOLDER}|${OUTER_TOOLS}|${OUTER_SCRIPTS}|(home)?brew|packaging|gen[-_][\w-]+)\/|${BUILD_SCRIPT}`;

/** Code that builds, measures or releases the product, and is no part of it. */
export const isTooling = (path: string): boolean => TOOLING.test(path);

const SUPPORT_WORD = /utils?|utilities|helpers?|constants?|types?|errors?|exceptions?|log(ger|ging)?/;
const PLUMBING = compose('i')`(^|[/_.-])(${SUPPORT_WORD}|compat\w*)([/_.-]|$)|Extensions?(\.(cs|kt))?$`;

/** Code that everything borrows from, and that says little of what the product does. */
export const isPlumbing = (path: string): boolean => PLUMBING.test(path);
