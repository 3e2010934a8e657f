import { memoize } from '../../../base/memo.ts';
import { compose } from '../../../base/text/compose.ts';
import { groupBy, ranked } from '../../../base/text/order.ts';
import { type Unit, unitsByPath } from '../units.ts';
import { byFrequency } from './signs.ts';
import type { Survey } from './survey.ts';

const KEYWORDS = 12;
/** Two uses are a habit only in a small project. */
const SMALL_PROJECT_FILES = 50;
/** To be a framework, a package has to be extended this often, from this many others. */
const FRAMEWORK = { uses: 10, users: 2 };

const ASP_NET = /Controller(Base)?|DbContext|BackgroundService|PageModel/;
const DOTNET_HANDLER = /I(Request|Notification)Handler|IConsumer|AbstractValidator/;
const PYTHON_WEB = /Base(Model|Settings)|SQLModel|Model(Form|Admin|Serializer)?|APIView|\w*ViewSet/;
const SPRING_OR_RAILS = /(Jpa|Crud|Mongo)Repository|Application(Record|Controller|Job)/;
const OF_FRAMEWORKS = compose()`^(${ASP_NET}|${DOTNET_HANDLER}|${PYTHON_WEB}|${SPRING_OR_RAILS})$`;
const RUST_TRAIT = /Iterator|Default|Debug|Display|From|Read|Write/;
const PYTHON_TYPE = /Enum|Generic|Protocol|dict|list|tuple|type/;
const TYPESCRIPT_TYPE = /Map|Set|Record|Omit|Pick|Partial/;
/** Types that are built into a language, even where a project declares one of the same name. */
const OF_LANGUAGES = compose()`^(Error|Exception|Object|object|${RUST_TRAIT}|${PYTHON_TYPE}|${TYPESCRIPT_TYPE})$`;

interface Extension {
  base: string;
  user: Unit | undefined;
  /** Undefined for another project's type. */
  declarer: Unit | undefined;
}

const getExtensions = memoize(({ code, units }: Survey): Extension[] => {
  const unitByPath = unitsByPath(units);
  const symbols = code.flatMap(
    ({ path, facts }) => facts?.symbols.map((symbol) => ({ symbol, unit: unitByPath.get(path) })) ?? [],
  );
  const types = symbols.filter(
    ({ symbol }) => symbol.exported && /^(class|interface|trait|struct)$/.test(symbol.kind),
  );
  const declarers = new Map(types.map(({ symbol, unit }) => [symbol.name, unit]));
  return symbols.flatMap(({ symbol, unit }) =>
    (symbol.bases ?? [])
      .filter(
        (base) =>
          base !== symbol.name &&
          !OF_LANGUAGES.test(base) &&
          (declarers.has(base) || OF_FRAMEWORKS.test(base)),
      )
      .map((base) => ({ base, user: unit, declarer: declarers.get(base) })),
  );
});

const crossesPackages = ({ user, declarer }: Extension): boolean =>
  declarer !== undefined && declarer.package !== user?.package;

/** The types that the code extends most. A use from another package counts threefold. */
export function rankBases(survey: Survey, only = /./): string[] {
  const uses = groupBy(getExtensions(survey), ({ base }) => base);
  const minimum = survey.code.length > SMALL_PROJECT_FILES ? 3 : 2;
  const common = [...uses].filter(([base, own]) => own.length >= minimum && only.test(base));
  const weighUses = ([, own]: (typeof common)[number]): number =>
    own.length + 2 * own.filter(crossesPackages).length;
  return ranked(common, weighUses, ([base]) => base)
    .slice(0, KEYWORDS)
    .map(([base]) => base);
}

/** The package of the repository whose types the others are built on. */
export const getOwnFramework = memoize((survey: Survey): Unit | undefined => {
  const across = getExtensions(survey).filter((use) => use.declarer?.isPackage && crossesPackages(use));
  const [name] = byFrequency(
    across.map(({ declarer }) => declarer?.name ?? ''),
    FRAMEWORK.uses,
  );
  const uses = across.filter(({ declarer }) => declarer?.name === name);
  return new Set(uses.map(({ user }) => user)).size >= FRAMEWORK.users ? uses[0]?.declarer : undefined;
});
