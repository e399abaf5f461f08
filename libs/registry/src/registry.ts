import * as ca from '@icnlab/ca';
import { policies, type PolicyDefinition } from '@icnlab/cache';
import * as cooperative from '@icnlab/cooperative';
import type { Strategy } from '@icnlab/forwarding';
import * as hashRouting from '@icnlab/hash-routing';
import * as hrdca from '@icnlab/hrdca';
import { InputError, quote, unknownChoice } from '@icnlab/input';
import * as onPath from '@icnlab/on-path';
import * as scnp from '@icnlab/scnp';

/** The packages whose every exported strategy is built in. */
export const STRATEGY_PACKAGES: Readonly<Record<string, object>> = {
  '@icnlab/scnp': scnp,
  '@icnlab/ca': ca,
  '@icnlab/hrdca': hrdca,
  '@icnlab/on-path': onPath,
  '@icnlab/hash-routing': hashRouting,
  '@icnlab/cooperative': cooperative,
};

/** A module that adds strategies or policies. */
export interface Plugin {
  /** What messages call it. */
  readonly name: string;
  /** What it exports. Strategies and policies are found there, in lists and in a default export's keys. */
  readonly exports: object;
}

function isStrategy(value: unknown): value is Strategy {
  return (value as Partial<Strategy> | undefined)?.kind === 'strategy';
}

function isPolicy(value: unknown): value is PolicyDefinition {
  const { id, create, params } = (value ?? {}) as Partial<PolicyDefinition>;
  return typeof id === 'string' && typeof create === 'function' && params !== undefined;
}

function exportedBy(exports: object): unknown[] {
  const { default: main } = exports as { default?: unknown };
  return [...new Set([exports, main, ...Object.values(exports), ...Object.values(main ?? {})].flat())];
}

/** The strategies and policies that scenarios may name: the built-in ones, and those of plug-ins. */
export class Registry {
  readonly strategies: ReadonlyMap<string, Strategy>;
  readonly policies: ReadonlyMap<string, PolicyDefinition>;
  private readonly plugins = new Map<Strategy | PolicyDefinition, string>();

  constructor(plugins: readonly Plugin[] = []) {
    const builtIn = Object.values(STRATEGY_PACKAGES).flatMap(exportedBy).filter(isStrategy);
    const strategiesById = new Map(builtIn.map((strategy) => [strategy.id, strategy]));
    const policiesById = new Map(policies.map((policy) => [policy.id, policy]));
    for (const { name, exports } of plugins) {
      const values = exportedBy(exports);
      if (!values.some((value) => isStrategy(value) || isPolicy(value))) {
        throw new InputError('exports nothing made by defineStrategy or definePolicy', { file: name });
      }
      for (const strategy of values.filter(isStrategy)) this.add(strategiesById, 'strategy', strategy, name);
      for (const policy of values.filter(isPolicy)) this.add(policiesById, 'policy', policy, name);
    }
    this.strategies = strategiesById;
    this.policies = policiesById;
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

  private add<T extends Strategy | PolicyDefinition>(
    known: Map<string, T>,
    kind: string,
    definition: T,
    plugin: string,
  ): void {
    const other = known.get(definition.id);
    if (other === definition) return;
    if (other) {
      const owner = this.plugins.get(other);
      const where = owner === undefined ? 'is built in' : `comes from ${owner} already`;
      throw new InputError(`a ${kind} ${quote(definition.id)} ${where}; choose another id`, { file: plugin });
    }
    known.set(definition.id, definition);
    this.plugins.set(definition, plugin);
  }
}
