import * as cache from '@icnlab/cache';
import type { PolicyDefinition } from '@icnlab/cache';
import type { Strategy } from '@icnlab/forwarding';
import { InputError, quote, unknownChoice } from '@icnlab/input';
import { STRATEGY_PACKAGES } from './built-in.js';
import { WORKSPACE_PACKAGES } from './workspace.js';

/** A module that adds strategies or policies. */
export interface Plugin {
  /** What messages call it. */
  readonly name: string;
  /** What it exports. Strategies and policies are found there, in lists and in a default export's keys. */
  readonly exports: object;
}

type Definition = Strategy | PolicyDefinition;

function isStrategy(value: unknown): value is Strategy {
  return (value as Partial<Strategy> | undefined)?.kind === 'strategy';
}

function isPolicy(value: unknown): value is PolicyDefinition {
  const { id, create, params } = (value ?? {}) as Partial<PolicyDefinition>;
  return typeof id === 'string' && typeof create === 'function' && params !== undefined;
}

function definitionsIn(exports: object): Definition[] {
  const { default: main } = exports as { default?: unknown };
  const values = new Set([exports, main, ...Object.values(exports), ...Object.values(main ?? {})].flat());
  return [...values].filter((value) => isStrategy(value) || isPolicy(value));
}

/** The strategies and policies that scenarios may name: the built-in ones, and those of plug-ins. */
export class Registry {
  readonly strategies: ReadonlyMap<string, Strategy>;
  readonly policies: ReadonlyMap<string, PolicyDefinition>;
  private readonly plugins = new Map<Definition, string>();
  private readonly strategiesById: Map<string, Strategy>;
  private readonly policiesById: Map<string, PolicyDefinition>;

  constructor(plugins: readonly Plugin[] = []) {
    const builtIn = Object.values(STRATEGY_PACKAGES).flatMap(definitionsIn).filter(isStrategy);
    this.strategies = this.strategiesById = new Map(builtIn.map((strategy) => [strategy.id, strategy]));
    this.policies = this.policiesById = new Map(cache.policies.map((policy) => [policy.id, policy]));
    for (const { name, exports } of plugins) {
      const definitions = definitionsIn(exports);
      if (definitions.length === 0)
        throw new InputError('exports nothing made by defineStrategy or definePolicy', { file: name });
      for (const definition of definitions)
        if (this.add(definition, name)) this.plugins.set(definition, name);
    }
    for (const [name, exports] of Object.entries(WORKSPACE_PACKAGES)) {
      // A library of the checkout may be named as a plug-in too, and is then one.
      for (const definition of definitionsIn(exports))
        if (!this.plugins.has(this.tableOf(definition).get(definition.id) ?? definition))
          this.add(definition, name);
    }
  }

  /** The strategy with this id, or an `InputError` that suggests one. */
  strategy(id: string): Strategy {
    const strategy = this.strategies.get(id);
    if (strategy) return strategy;
    throw new InputError(unknownChoice('strategy', id, this.strategies.keys()), { key: 'strategies' });
  }

  /** The policy with this id, or an `InputError` that suggests one. */
  policy(id: string): PolicyDefinition {
    const policy = this.policies.get(id);
    if (policy) return policy;
    throw new InputError(unknownChoice('policy', id, this.policies.keys()), { key: 'cache.policy' });
  }

  /** The plug-in that a strategy or policy comes from; undefined if it is built in. */
  pluginOf(definition: Strategy | PolicyDefinition): string | undefined {
    return this.plugins.get(definition);
  }

  /** The name under which its package exports a strategy or policy that is no plug-in. */
  exportOf(definition: Strategy | PolicyDefinition): string | undefined {
    return [cache, ...Object.values({ ...STRATEGY_PACKAGES, ...WORKSPACE_PACKAGES })]
      .flatMap((exports) => Object.entries(exports))
      .find(([, value]) => value === definition)?.[0];
  }

  private tableOf(definition: Definition): Map<string, Definition> {
    return isStrategy(definition) ? this.strategiesById : this.policiesById;
  }

  /** Tells whether the definition is new. */
  private add(definition: Definition, module: string): boolean {
    const known = this.tableOf(definition);
    const other = known.get(definition.id);
    if (other === undefined) known.set(definition.id, definition);
    if (other === undefined || other === definition) return other === undefined;
    const owner = this.plugins.get(other);
    const where = owner === undefined ? 'is built in' : `comes from ${owner} already`;
    const kind = isStrategy(definition) ? 'strategy' : 'policy';
    throw new InputError(`a ${kind} ${quote(definition.id)} ${where}; choose another id`, { file: module });
  }
}
