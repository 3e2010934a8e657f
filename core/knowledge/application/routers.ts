// Which router lies under which, across files, and so the prefixes of each.

import { append, groupBy } from '../../base/text/order.ts';
import { dirName, isInside, joinPath } from '../../base/text/path.ts';
import type { Codebase } from '../../graph/types.ts';
import type { Language } from '../../syntax/facts/types.ts';
import { joinRoute } from '../../syntax/frameworks/routes/paths.ts';
import type { Mount, Reference, Router, RouterParameter } from '../../syntax/frameworks/types.ts';
import { fillConstants } from './constants.ts';
import type { Declared } from './declarations.ts';
import { findDeclaration, findOrigin, keepBest, rateNamesake } from './locate.ts';
import { findReceiver } from './receivers.ts';
import { listExtraActions } from './views.ts';

export interface RouterId {
  file: string;
  name: string;
}

interface Placing {
  parent: RouterId;
  prefix: string;
  /** The file that holds the mount. */
  file: string;
  replacesPrefix?: boolean;
  /** The mount takes its whole folder, so it names no router. */
  isByFolder?: boolean;
  isDeprecated?: boolean;
}

/** Outweighs every clue of `rateNamesake` but the type's name. */
const IN_PACKAGE = 6;
const MAX_DEPTH = 8;
const MAX_PREFIXES = 16;
/** Laravel puts this file under `/api` unless told otherwise. */
const API_FILE = /(^|\/)routes\/api\.php$/;

const toKey = ({ file, name }: RouterId): string => `${file}\0${name}`;

/** `Users.Routes#group` is in the method `Routes` of `Users`. */
function splitName(name: string): { type?: string; owner?: string } {
  const [, type, owner] = /^(?:(.*)\.)?([^.]+)#/.exec(name) ?? [];
  return { type, owner };
}

export class RouterTree {
  /** The mounts that lead to no router of this repository. */
  readonly loose: { file: string; mount: Mount }[] = [];
  private readonly codebase: Codebase;
  private readonly declared: Declared;
  private readonly byFile = new Map<string, RouterId[]>();
  private readonly byFunction: Map<string | undefined, RouterId[]>;
  private readonly prefixed = new Map<string, (Router & RouterId)[]>();
  private readonly placings = new Map<string, Placing[]>();
  /** For a router: the mounts that name its function, but might mean a namesake. */
  private readonly doubts = new Map<string, { file: string; mount: Mount }[]>();
  private readonly homes = new Map<string, RouterId>();
  /** The parameters that a call is seen to fill with a router that it has just made. */
  private readonly madeInCall = new Set<string>();
  /** The languages in which some router is given a prefix. */
  private readonly prefixing = new Set<Language | undefined>();

  constructor(codebase: Codebase, declared: Declared) {
    this.codebase = codebase;
    this.declared = declared;
    for (const [file, { routers = [], mounts = [] }] of declared) {
      for (const router of routers) append(this.prefixed, router.name, { ...router, file });
      if ([...routers, ...mounts].some(({ prefix = '' }) => /\w/.test(prefix)))
        this.prefixing.add(this.findLanguage(file));
    }
    const ids = [...declared].flatMap(([file, { endpoints = [], mounts = [], routers = [] }]) =>
      [...[...endpoints, ...mounts].map(({ router }) => router), ...routers.map(({ name }) => name)].map(
        (name) => this.findHome({ file, name }),
      ),
    );
    const distinct = [...new Map(ids.map((id) => [toKey(id), id])).values()];
    for (const id of distinct) append(this.byFile, id.file, id);
    this.byFunction = groupBy(distinct, ({ name }) => splitName(name).owner);
    for (const [file, { mounts = [] }] of declared) for (const mount of mounts) this.place(file, mount);
    for (const id of distinct) this.placeByElimination(id);
  }

  private findLanguage(file: string): Language | undefined {
    return this.codebase.files.get(file)?.language;
  }

  /** Whichever of the doubtful calls reaches it, it gets the same router if they all pass the same. */
  private placeByElimination(id: RouterId): void {
    const doubts = this.placings.has(toKey(id)) ? [] : (this.doubts.get(toKey(id)) ?? []);
    const passed = groupBy(doubts, ({ file, mount }) => `${file}\0${mount.router}\0${mount.prefix}`);
    const [first] = doubts;
    if (first?.mount.isPassed && passed.size === 1) this.addPlacing(first.file, first.mount, id);
  }

  private findParameter({ file, name }: RouterId): RouterParameter | undefined {
    return this.declared.get(file)?.parameters?.find(({ router }) => router === name);
  }

  /** Of a function's routers, a call fills the one in its argument's place. */
  private isFilledBy({ place }: Mount, id: RouterId): boolean {
    return place === undefined || (this.findParameter(id)?.place ?? place) === place;
  }

  /** A hole for the prefix of a router that other code gives or mounts, where it may have one that is not known. */
  private nameUnknownPrefix(id: RouterId): string {
    const parameter = this.findParameter(id);
    // Fastify's own launcher calls the plugin that loads the folder of routes.
    const loadsFolder = this.declared
      .get(id.file)
      ?.mounts?.some((own) => own.router === id.name && own.folder);
    const mayBeGroup = parameter?.isGroup || this.prefixing.has(this.findLanguage(id.file));
    const isRoot = parameter?.isApplication || loadsFolder || this.madeInCall.has(toKey(id));
    const isGiven = parameter && mayBeGroup && !isRoot;
    const mayHavePrefix = this.doubts.get(toKey(id))?.some(({ mount }) => /\w/.test(mount.prefix));
    return isGiven || mayHavePrefix ? `\${${parameter?.name ?? 'prefix'}}` : '';
  }

  /** Where a router was made: Flask's routes import their blueprint, and Go's take theirs from a field. */
  private findHome(id: RouterId): RouterId {
    const { file, name } = id;
    if (!name || name.includes('#')) return id;
    let home = this.homes.get(toKey(id));
    if (home) return home;
    const origin = findOrigin(this.codebase, file, { name });
    const namesakes = this.prefixed.get(name) ?? [];
    const isShared =
      this.codebase.files.get(file)?.language?.importsFolders && !namesakes.some((own) => own.file === file);
    const mate = isShared ? namesakes.find((own) => dirName(own.file) === dirName(file)) : undefined;
    home = origin
      ? { file: origin.path, name: origin.names.at(-1) ?? name }
      : { file: mate?.file ?? file, name };
    this.homes.set(toKey(id), home);
    return home;
  }

  /** Those that no other router of their file holds. */
  private keepOutermost(ids: readonly RouterId[]): RouterId[] {
    return ids.filter(({ file, name }) => {
      const { mounts = [], routers = [] } = this.declared.get(file) ?? {};
      return (
        name !== '#file' &&
        !mounts.some(({ local }) => local === name) &&
        !routers.some((own) => own.name === name && own.parent !== undefined)
      );
    });
  }

  private findChildren(file: string, child: Reference, mount: Mount): RouterId[] {
    const { isPassed } = mount;
    const origin = findOrigin(this.codebase, file, child);
    const names = origin?.names ?? child.name.split('.');
    const isNamed = ({ name }: RouterId): boolean =>
      names.includes(splitName(name).owner ?? (isPassed ? '#' : name));
    const own = this.byFile.get(origin?.path ?? file) ?? [];
    if (origin && own.some(isNamed))
      return this.keepOutermost(own.filter(isNamed)).concat(own.filter(({ name }) => names.includes(name)));
    const symbols = (origin && this.codebase.files.get(origin.path)?.facts?.symbols) ?? [];
    const isOtherExport = symbols.some(
      ({ name, kind }) =>
        name === names[0] && (kind === 'function' || own.some((id) => !id.name.includes('#'))),
    );
    if (origin && own.length > 0) return isOtherExport ? [] : this.keepOutermost(own);
    const language = this.codebase.files.get(file)?.language;
    // A class of the same package needs no import.
    const home =
      isPassed || !/^[A-Z]\w*$/.test(child.name) ? undefined : findDeclaration(this.codebase, file, child);
    const classes = this.byFile.get(home?.path ?? '')?.filter(({ name }) => name === child.name) ?? [];
    if (classes.length > 0) return classes;
    const namesakes = this.keepOutermost(this.byFunction.get(names.at(-1)) ?? []).filter(
      (id) => id.file === file || !language?.isReachedByExportsOnly,
    );
    if (namesakes.every((id) => id.file === namesakes[0]?.file && id.name === namesakes[0].name))
      return namesakes;
    const { folders, hints } = findReceiver(this.codebase, file, child);
    const rate = (id: RouterId): number =>
      rateNamesake({ ...child, hints }, file, id.file, splitName(id.name).type) +
      (folders.includes(dirName(id.file)) ? IN_PACKAGE : 0);
    const best = keepBest(namesakes, rate);
    if (best.every((id) => id.file === best[0]?.file)) return best;
    for (const id of namesakes)
      if (this.isFilledBy(mount, id)) append(this.doubts, toKey(id), { file, mount });
    return [];
  }

  private addPlacing(file: string, mount: Mount, id: RouterId, below = ''): void {
    const parent = this.findHome({ file, name: mount.router });
    if (mount.isNew) this.madeInCall.add(toKey(id));
    if (mount.isNew || toKey(id) === toKey(parent)) return;
    append(this.placings, toKey(id), {
      parent,
      prefix: joinRoute(fillConstants(this.codebase, file, mount.prefix), below),
      file,
      replacesPrefix: mount.replacesPrefix,
      isByFolder: mount.folder !== undefined,
      isDeprecated: mount.isDeprecated,
    });
  }

  private place(file: string, mount: Mount): void {
    const { local, child, folder: layout } = mount;
    const add = (id: RouterId, below?: string): void => this.addPlacing(file, mount, id, below);
    if (mount.isViewSet && child) {
      for (const { below, ...id } of listExtraActions(this.codebase, this.declared, file, child.name))
        add(id, below);
      return;
    }
    if (layout) {
      const folder = joinPath(dirName(file), child?.path ?? '') ?? '';
      for (const [path, ids] of this.byFile)
        if ((path === folder || isInside(folder, path)) && path !== file)
          for (const id of this.keepOutermost(ids)) {
            // Of Symfony's imports of one controller, the last counts.
            if (layout === 'flat') this.placings.delete(toKey(id));
            add(id, layout === 'flat' ? '' : dirName(path).slice(folder.length).replaceAll('/_', '/:'));
          }
      return;
    }
    const own = this.byFile.get(file)?.filter(({ name }) => name === local) ?? [];
    const children = own.length > 0 || !child ? own : this.findChildren(file, child, mount);
    for (const id of children) if (this.isFilledBy(mount, id)) add(id);
    if (children.length === 0) this.loose.push({ file, mount });
  }

  private findRouters({ file, name }: RouterId): (Router & RouterId)[] {
    return this.prefixed.get(name)?.filter((router) => router.file === file) ?? [];
  }

  /** Undefined where neither it nor a class that it extends has one. */
  private listOwnPrefixes(routers: readonly (Router & RouterId)[], depth = 0): string[] | undefined {
    const own = routers.flatMap(({ file, prefix }) =>
      prefix === undefined ? [] : fillConstants(this.codebase, file, prefix),
    );
    const base = depth < MAX_DEPTH ? this.prefixed.get(routers[0]?.base ?? '') : undefined;
    return own.length > 0 ? own : base && this.listOwnPrefixes(base, depth + 1);
  }

  isPlaced(id: RouterId): boolean {
    return this.placings.has(toKey(id));
  }

  hasOwnPrefix(id: RouterId): boolean {
    return this.listOwnPrefixes(this.findRouters(id)) !== undefined;
  }

  /** The other file that mounts it. */
  findRegistrar(id: RouterId): string | undefined {
    return this.placings
      .get(toKey(this.findHome(id)))
      ?.find(({ file, isByFolder }) => file !== id.file && !isByFolder)?.file;
  }

  /** Whether one of its paths comes from a mount that is deprecated. */
  isDeprecated(id: RouterId, path: string): boolean {
    return (this.placings.get(toKey(this.findHome(id))) ?? []).some(
      ({ isDeprecated, prefix }) => isDeprecated && `${path}/`.includes(`${joinRoute('/', prefix)}/`),
    );
  }

  /** The file of the outermost router that it lies under. */
  findRoot(router: RouterId, depth = 0): string {
    const id = this.findHome(router);
    const group = this.findRouters(id)[0]?.parent;
    const parent = group === undefined ? this.placings.get(toKey(id))?.[0]?.parent : { ...id, name: group };
    return parent && depth < MAX_DEPTH ? this.findRoot(parent, depth + 1) : id.file;
  }

  /** One for each place where it is mounted. */
  listPrefixes(router: RouterId, seen: readonly string[] = []): string[] {
    const id = this.findHome(router);
    const key = toKey(id);
    if (seen.includes(key)) return [];
    const routers = this.findRouters(id);
    const own = this.listOwnPrefixes(routers) ?? [''];
    const group = routers[0]?.parent;
    const placings: Placing[] =
      group === undefined
        ? (this.placings.get(key) ?? [])
        : [{ parent: { file: id.file, name: group }, prefix: '', file: id.file }];
    const all = (seen.length < MAX_DEPTH ? placings : []).flatMap(({ parent, prefix, replacesPrefix }) =>
      this.listPrefixes(parent, [...seen, key]).flatMap((outer) =>
        (replacesPrefix ? [''] : own).map((inner) => joinRoute(joinRoute(outer, prefix), inner)),
      ),
    );
    if (all.length === 0)
      return API_FILE.test(id.file)
        ? ['api']
        : own.map((inner) => joinRoute(this.nameUnknownPrefix(id), inner));
    // A prefix that only a setting gives is an option beside the ones that are spelled out.
    const known = all.filter((prefix) => !prefix.includes('${'));
    return [...new Set(known.length > 0 ? known : all)].slice(0, MAX_PREFIXES);
  }
}
