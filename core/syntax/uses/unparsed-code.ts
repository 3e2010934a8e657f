// Code that may use a language's names where the resolver does not read it: in templates, and in other languages.
import { compose } from '../../base/text/compose.ts';
import { extName } from '../../base/text/path.ts';
import { findLanguage } from '../languages/index.ts';

const toSet = (list = ''): Set<string> => new Set(list.match(/\S+/g)?.map((extension) => `.${extension}`));

/** By family: the files that can use its names in any of their words. */
const GUESTS: Readonly<Record<string, Set<string>>> = {
  c: toSet('m mm cu cuh s asm inc def tcc ino y l i in swift zig go rs pyx pxd f f90'),
  csharp: toSet('vb fs fsx csx xaml axaml aspx ascx asax master tt'),
  elixir: toSet('erl'),
  javascript: toSet('coffee gjs gts marko pug jade riot'),
  jvm: toSet('groovy gradle gsp clj cljc sbt sc aj drl fxml vm'),
  php: toSet('phtml inc module theme install latte'),
  python: toSet('pyx pxd pyw ipynb mako robot'),
  ruby: toSet('haml slim jbuilder builder rabl arb axlsx prawn gemspec thor'),
  go: toSet('templ qtpl y s'),
};
/** By family: the markup whose tags hold its code alone. */
const OWN_MARKUP: Readonly<Record<string, Set<string>>> = {
  elixir: toSet('eex heex leex'),
  go: toSet('gohtml gotmpl'),
  javascript: toSet('ejs eta njk mdx'),
  jvm: toSet('jsp jspx jspf tag xhtml ftl ftlh jte peb'),
  php: toSet('php twig volt'),
  python: toSet('jinja jinja2 j2 djhtml'),
  ruby: toSet('erb rhtml'),
  rust: toSet('tera stpl'),
  swift: toSet('leaf stencil'),
};
const ANY_MARKUP = toSet('html htm hbs handlebars mustache liquid tmpl tpl jinja j2');
const TEMPLATE_TEXT = /(?:^|\/)(?:templates?|views)\/.*\.(?:txt|md|xml|json|ya?ml|svg|csv|css|tex)$/;

// The bounds keep a tag that is never closed from costing a pass over the file.
const BRACES = /\{\{[\s\S]{0,2000}?\}\}|\{%[\s\S]{0,2000}?%\}|\{!![\s\S]{0,2000}?!!\}/; // {{ total }}
const ANGLES = /<%[\s\S]{0,8000}?%>|<\?(?!xml)[\s\S]{0,8000}?\?>|<#[^>]{0,2000}>/; // <%= total %>
const EXPRESSION = /[$#*@=]\{[^}]{0,2000}\}|\{[$@].*/; // ${total}, and Smarty's {$total}
const DIRECTIVE = /@php\b[\s\S]{0,8000}?@endphp|(?<![\w.])@\w+ ?\((?:.*[[(,]\n(?:.*[^)\n]\n){0,30})?.*/; // @if ($total)
/** An attribute that binds or handles: `th:text`, `(click)`, `x-data`, `onclick`. */
const BINDING = /(?<=\s(?:[\w-]{0,20}[:@([*][\w:.()[\]-]{1,40}|(?:on|x-|v-|ng-|data-)[\w.-]{1,40})=)/;
const BOUND = compose()`${BINDING}(?:"[^"]*"|'[^']*')`;
const SCRIPT = /<script\b[\s\S]*?<\/script/;
const TAGS = compose('g')`${BRACES}|${ANGLES}|${EXPRESSION}|${DIRECTIVE}|${BOUND}`;
const SCRIPTS = compose('g')`${SCRIPT}|${BOUND}`;
/** Imports and components, as MDX has them. */
const JSX = /^import .*|<[A-Z][\w.]*/;
const TAGS_AND_SCRIPTS = compose('gm')`${SCRIPTS}|${TAGS}|${JSX}`;
const WHOLE = /[\s\S]+/g;
const SCRIPT_FILE = /^#![\s\S]+/g;

/** By family: the templates that its own source holds in strings. */
const EMBEDDED: Readonly<Record<string, RegExp>> = {
  go: /\{\{-? ?(?:[.$(]|[a-z]\w* ).*?\}\}/g,
  javascript: /\btemplate: `[^`]*`/g,
};

/** A global pattern for the parts of the file that may use a name which `home` declares; undefined if none can. */
export function chooseUnparsedCode(path: string, home: string): RegExp | undefined {
  const family = findLanguage(home)?.family ?? '';
  const extension = extName(path);
  if (GUESTS[family]?.has(extension)) return WHOLE;
  const language = findLanguage(path);
  if (language?.family === family && !path.endsWith('.blade.php')) return EMBEDDED[family];
  if (extension === '') return /(?:^|\/)[A-Z]\w+file$/.test(path) && family === 'ruby' ? WHOLE : SCRIPT_FILE;
  const isOwn = OWN_MARKUP[family]?.has(extension) || ANY_MARKUP.has(extension) || TEMPLATE_TEXT.test(path);
  if (family !== 'javascript') return isOwn && family !== 'c' ? TAGS : undefined;
  if (isOwn) return TAGS_AND_SCRIPTS;
  const isMarkup = language?.hasTemplate || Object.values(OWN_MARKUP).some((own) => own.has(extension));
  return isMarkup ? SCRIPTS : undefined;
}
