// Which router a call is made on, and the prefix that groups have put before it.
import {
  type Call,
  findChainStart,
  findOption,
  readChain,
  readLeadingChain,
  readPair,
  readStep,
  readTypeName,
  type Step,
} from '../code.ts';
import type { Binding, Source } from '../source.ts';
import type { Router, RouterParameter } from '../types.ts';
import { findParameter, isGroupField } from './parameters.ts';
import { joinRoute } from './paths.ts';

export interface Place {
  router: string;
  prefix: string;
  /** The class that Laravel's `Route::controller` gave the group. */
  controller?: string;
  /** What Laravel's `Route::domain` gave it. */
  host?: string;
}

/** Calls whose first argument is a prefix for what is chained to them, or nested in them. */
export const GROUP = /^((?:Sub)?Group|MapGroup|basePath|prefix|PathPrefix|Path|Route|route|Mount)$/;
/** Calls that take a function, to which they give a router. */
const NESTING = /^(Route|Group|group|register)$/;
const PREFIX_OPTIONS = ['prefix', 'url_prefix'];
const MAX_DEPTH = 12;

export class Routers {
  /** Those that have a prefix of their own. */
  readonly declared = new Map<string, Router>();
  readonly parameters = new Map<string, RouterParameter>();
  private readonly source: Source;

  constructor(source: Source) {
    this.source = source;
  }

  private qualify(name: string, at: number): string {
    const owner = this.source.findFunction(at);
    return owner && owner.name !== name
      ? `${owner.parent ? `${owner.parent}.` : ''}${owner.name}#${name}`
      : name;
  }

  private isField({ at }: Pick<Binding, 'at'>): boolean {
    return this.source.tokens.is(at - 1, '.');
  }

  nameBinding(binding: Binding): string {
    return this.isField(binding) ? binding.name : this.qualify(binding.name, binding.at);
  }

  readPrefix({ name, args = [] }: Step): string {
    const { source } = this;
    const option = findOption(source.tokens, args, ...PREFIX_OPTIONS);
    // With a child, as in Hono's `route('/a', child)`, these are mounts.
    const isGroup = GROUP.test(name) && (!/^(route|Mount)$/.test(name) || args.length === 1);
    if (isGroup) return source.readText(args[0]) ?? '';
    return /^(group|[A-Z]\w*|create\w*)$/.test(name) ? (source.readText(option) ?? '') : '';
  }

  private applySteps(place: Place, steps: readonly Step[]): Place {
    const controller = readTypeName(
      this.source.tokens,
      steps.find(({ name }) => name === 'controller')?.args?.[0],
    );
    const prefix = steps.reduce((sum, step) => joinRoute(sum, this.readPrefix(step)), place.prefix);
    const host = this.source.readText(steps.find(({ name }) => name === 'domain')?.args?.[0]);
    return { ...place, prefix, ...(controller && { controller }), ...(host && { host }) };
  }

  /** A group in a function is folded into its routes. Any other router may be used by other files. */
  locateBinding(binding: Binding, depth = 0): Place {
    const steps = readLeadingChain(this.source.tokens, binding.value);
    const name = this.nameBinding(binding);
    const firstCall = steps.find(({ args }) => args);
    const isDerived =
      steps.length > 0 &&
      firstCall !== steps[0] &&
      (!firstCall || GROUP.test(firstCall.name) || /^(With|Use)$/.test(firstCall.name));
    // Flask's `Api(blueprint)` lies under the blueprint.
    const [wrapped] =
      firstCall?.name === 'Api' && !readPair(this.source.tokens, firstCall.args?.[0] ?? [0, 0])
        ? (firstCall.args ?? [])
        : [];
    const from =
      wrapped && firstCall
        ? [...readLeadingChain(this.source.tokens, wrapped), firstCall]
        : isDerived && steps;
    const outer = from && depth < MAX_DEPTH ? this.locate(from, depth + 1) : undefined;
    if (
      outer &&
      (name.includes('#') || !firstCall || this.source.findParent(binding.at) !== -1) &&
      !this.isField(binding)
    )
      return outer;
    const { prefix } = outer ?? this.applySteps({ router: name, prefix: '' }, steps);
    if (prefix || outer) this.declared.set(name, { name, prefix, parent: outer?.router });
    return { router: name, prefix: '' };
  }

  /** The innermost call such as `r.Route("/a", func(r chi.Router) {…})` that gives `name` to the code at `at`. */
  private findNesting(name: string, at: number): Call | undefined {
    const { source } = this;
    const { tokens } = source;
    for (
      let inner = at, outer = source.findParent(at);
      outer !== -1;
      inner = outer, outer = source.findParent(outer)
    ) {
      if (!tokens.is(outer, '(') || !NESTING.test(tokens.text(outer - 1))) continue;
      const call = readStep(tokens, outer - 1) as Call;
      const [from = inner] = call.args?.find(([, to]) => inner < to) ?? [];
      for (let word = from; word < inner; word++) if (tokens.is(word, name)) return call;
      if (name === 'Route' && from < inner) return call;
    }
    return undefined;
  }

  private locateName({ name, at }: Step, depth: number): Place {
    const { source } = this;
    if (this.isField({ at })) {
      const binding = source
        .getBindings()
        .get(name)
        ?.find((own) => !(own.value[0] <= at && at < own.value[1]));
      if (isGroupField(source, name) && !binding)
        this.parameters.set(name, { router: name, name, isGroup: true });
      return binding ? this.locateBinding(binding, depth) : { router: name, prefix: '' };
    }
    const nesting = depth < MAX_DEPTH ? this.findNesting(name, at) : undefined;
    const binding = source.findBinding(name, at);
    if (nesting && !(binding && binding.at > nesting.at)) {
      const outer = this.locateReceiver(nesting, depth + 1);
      const option = findOption(source.tokens, nesting.args, 'prefix');
      return {
        ...outer,
        prefix: joinRoute(outer.prefix, source.readText(option) ?? this.readPrefix(nesting)),
      };
    }
    const owner = source.findFunction(at);
    const isParameter = owner && new RegExp(String.raw`\(.*\b${name}\b`).test(owner.signature);
    if (binding && !(isParameter && source.findFunction(binding.at) !== owner))
      return this.locateBinding(binding, depth);
    if (name === 'Route') return { router: '', prefix: '' };
    const parameter = findParameter(source, name, at);
    const isLocal = isParameter || parameter || /^(constant|variable)$/.test(owner?.kind ?? '');
    const router = isLocal ? this.qualify(name, at) : name;
    if (parameter) this.parameters.set(router, { router, ...parameter });
    return { router, prefix: '' };
  }

  /** The router that a chain such as `api.Group("/a").Use(auth)` gives. */
  locate(steps: readonly Step[], depth = 0): Place {
    const firstCall = steps.findIndex(({ args }) => args);
    const variable = firstCall === -1 ? steps.at(-1) : steps[firstCall - 1];
    const calls = firstCall === -1 ? [] : steps.slice(firstCall);
    if (variable && !/^(Router|New\w*|Default)$/.test(calls[0]?.name ?? ''))
      return this.applySteps(this.locateName(variable, depth), calls);
    const at = steps[0]?.at ?? 0;
    const binding = this.source.findAssigned(at);
    return binding
      ? this.locateBinding(binding, depth)
      : this.applySteps({ router: this.qualify('', at), prefix: '' }, calls);
  }

  /** The steps of a call's chain that come before it. */
  readReceiver({ at }: Call): Step[] {
    const { tokens } = this.source;
    return readChain(tokens, findChainStart(tokens, at)).filter((step) => step.at < at);
  }

  locateReceiver(call: Call, depth = 0): Place {
    return this.locate(this.readReceiver(call), depth);
  }
}
