import { memoize } from '../../../base/memo.ts';
import { baseName, inFolder } from '../../../base/text/path.ts';
import type { ProfileModule } from '../schema.ts';
import type { Unit } from '../units.ts';
import { getOwnFramework } from './base-types.ts';
import { APP_FRAMEWORKS, SERVERS, UI_FRAMEWORKS } from './frameworks.ts';
import { detect, type Signs } from './signs.ts';
import { type Survey, unitFiles, unitSigns } from './survey.ts';

type Kind = ProfileModule['kind'];

/** A folder is judged with the rest of its package. */
const widenUnit = ({ units }: Survey, unit: Unit): Unit[] =>
  unit.isPackage ? [unit] : units.filter((other) => !other.isPackage && other.package === unit.package);

function signsAround(survey: Survey, unit: Unit): Signs {
  const imported = widenUnit(survey, unit).flatMap((part) => [...unitSigns(survey, part).names]);
  const declared = Object.keys(unit.package?.dependencies ?? {}).map((name) => name.toLowerCase());
  return { names: new Set([...imported, ...declared]), paths: [] };
}

export const detectUi = (survey: Survey, unit: Unit): string | undefined =>
  detect(UI_FRAMEWORKS, unitSigns(survey, unit))[0];

export function detectServer(survey: Survey, unit: Unit): string | undefined {
  const isWebProject = /Sdk="Microsoft\.NET\.Sdk\.Web"/i.test(packageText(survey, unit));
  return isWebProject ? 'ASP.NET Core' : detect(SERVERS, signsAround(survey, unit))[0];
}

const packageText = ({ frame }: Survey, unit: Unit): string =>
  (unit.package && frame.tree.text(unit.package.file)) ?? '';

const isLibraryOnly = ({ package: own }: Unit): boolean =>
  own !== undefined && own.entries.length > 0 && own.entries.every(({ kind }) => kind === 'library');

function isFrontEndApp(survey: Survey, unit: Unit): boolean {
  const { tree } = survey.frame;
  const own = unit.package;
  if (own && own.ecosystem !== 'npm' && unit.isPackage)
    return packageText(survey, unit).includes('Sdk.BlazorWebAssembly');
  const folders = [unit.folder, own?.folder ?? unit.folder];
  const hasPage = folders.some((folder) =>
    ['index.html', 'src/index.html', 'public/index.html'].some((page) => tree.has(inFolder(folder, page))),
  );
  const names = new Set(Object.keys({ ...own?.dependencies, ...own?.devDependencies }));
  const isApp =
    detect(APP_FRAMEWORKS, { names, paths: [] }).length > 0 && !(own?.published && isLibraryOnly(unit));
  if (detectUi(survey, unit))
    return hasPage || isApp || own?.entries.some(({ kind }) => kind === 'program') === true;
  return (hasPage || isApp) && !detectServer(survey, unit);
}

function isService(survey: Survey, unit: Unit): boolean {
  const own = unit.package;
  if (own?.ecosystem === 'dotnet')
    return /Sdk="Microsoft\.NET\.Sdk\.(Web|Worker)"/i.test(packageText(survey, unit));
  const files = widenUnit(survey, unit).flatMap((part) => unitFiles(survey, part));
  const starts =
    own?.entries.some(({ kind }) => kind === 'program') ||
    files.some(({ role, facts }) => role === 'source' && facts?.entry);
  const dockerfile = survey.frame.tree.text(inFolder(own?.folder ?? unit.folder, 'Dockerfile')) ?? '';
  if (/^EXPOSE\s/m.test(dockerfile) && starts) return true;
  if (!detectServer(survey, unit)) return false;
  // A library that plugs into a server framework depends on it too, but creates no app of it.
  const createsApp = files.some(
    ({ role, facts }) =>
      role === 'source' && facts?.symbols.some(({ name, parent }) => name === 'app' && !parent),
  );
  return Boolean(starts) || createsApp || !own?.published || own.entries.length === 0;
}

/** `Shop.Orders` for `Shop.Orders.Api`: .NET spreads one service over projects named alike. */
const familyName = ({ name }: Unit): string => name.slice(0, name.lastIndexOf('.') + 1);

export const getKinds = memoize((survey: Survey): Map<Unit, Kind> => {
  const products = survey.units.filter(({ isProduct }) => isProduct);
  const apps = products.filter((unit) => isFrontEndApp(survey, unit));
  const services = products.filter((unit) => !apps.includes(unit) && isService(survey, unit));
  const framework = apps.length + services.length > 0 ? getOwnFramework(survey) : undefined;
  const isLayer = (unit: Unit): boolean =>
    unit.package?.ecosystem === 'dotnet' &&
    !/^(Shared|Common|Contracts)$/.test(baseName(unit.name.replaceAll('.', '/'))) &&
    services.some((service) => familyName(service) && unit.name.startsWith(familyName(service)));
  const classify = (unit: Unit): Kind => {
    if (!unit.isProduct) return 'library';
    if (apps.includes(unit)) return 'frontend-app';
    if (services.includes(unit)) return 'backend-service';
    if (framework && `${unit.name}.`.startsWith(`${framework.name}.`)) return 'framework';
    return isLayer(unit) ? 'backend-service' : 'library';
  };
  return new Map(survey.units.map((unit) => [unit, classify(unit)]));
});

export const unitsOfKind = (survey: Survey, kind: Kind): Unit[] =>
  survey.units.filter((unit) => getKinds(survey).get(unit) === kind);

/** The apps, and the libraries of components beside them. */
export const frontEndUnits = (survey: Survey): Unit[] =>
  survey.units.filter(
    (unit) => unit.isProduct && (getKinds(survey).get(unit) === 'frontend-app' || detectUi(survey, unit)),
  );
