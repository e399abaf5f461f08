import type { PolicyDefinition } from '@icnlab/cache';
import { unknownChoice } from '@icnlab/input';
import type { Registry } from '@icnlab/registry';
import { generators } from '@icnlab/topology';
import { z } from 'zod';
import { check } from '../document/check.js';
import { entryAt, errorIn, mapOf, type Entry, type Path } from '../document/entry.js';
import { generatorKeys, topologyFile } from '../schema/network-keys.js';
import { scenarioSchema } from '../schema/scenario.js';
import { knownNames, type Variant } from './variants.js';

function keysAt(root: Entry, path: Path): string[] {
  return [...(mapOf(entryAt(root, path))?.keys() ?? [])];
}

/** Checks the `topology` section against its generator's parameters, or the keys of a file. */
export function checkTopology(root: Entry): Entry {
  const keys = keysAt(root, ['topology']);
  if (keys.includes('file')) {
    if (!keys.includes('generator')) return check(topologyFile, root, ['topology']).root;
    throw errorIn(root, ['topology', 'generator'], 'cannot stand beside "file"; keep one of them');
  }
  if (!keys.includes('generator')) {
    const reasons = keys.map((key) => unknownChoice('key', key, ['file', 'generator']));
    const typo = reasons.findIndex((reason) => reason.endsWith('?'));
    if (typo >= 0) throw errorIn(root, ['topology', keys[typo]], reasons[typo]);
    throw errorIn(root, ['topology'], 'needs "file" or "generator"');
  }
  const id = entryAt(root, ['topology', 'generator'])?.text ?? '';
  const generator = generators.find((candidate) => candidate.id === id);
  if (generator)
    return check(z.strictObject({ ...generatorKeys, ...generator.params.shape }), root, ['topology']).root;
  const ids = generators.map((candidate) => candidate.id);
  throw errorIn(root, ['topology', 'generator'], unknownChoice('generator', id, ids));
}

function checkPolicies(written: Entry, used: string, { policies }: Registry): Entry {
  return [...new Set([used, ...keysAt(written, ['cache', 'params'])])].reduce((root, id) => {
    const policy = policies.get(id);
    if (policy) return check(policy.params.strict(), root, ['cache', 'params', id]).root;
    const path = id === used ? ['cache', 'policy'] : ['cache', 'params', id];
    throw errorIn(root, path, unknownChoice('policy', id, policies.keys()));
  }, written);
}

/** Catches typos even for strategies that are not run. Those that are have their merged parameters checked. */
function checkParamNames(root: Entry, listed: readonly Variant[], registry: Registry): void {
  for (const name of keysAt(root, ['params'])) {
    const variant = listed.find(({ label }) => label === name);
    const strategy = variant?.strategy ?? registry.strategies.get(name);
    if (!strategy) {
      const reason = unknownChoice('strategy', name, knownNames(listed, registry));
      throw errorIn(root, ['params', name], reason);
    }
    const known = Object.keys(strategy.params.shape);
    const stray = keysAt(root, ['params', name]).find((key) => !known.includes(key));
    if (stray === undefined) continue;
    const reason = known.length > 0 ? unknownChoice('key', stray, known) : `${name} has no parameters`;
    throw errorIn(root, ['params', name, stray], reason);
  }
}

/** Checks a scenario whose swept paths have their values, and returns it with loosely typed values put right. */
export function checkPoint(
  written: Entry,
  listed: readonly Variant[],
  registry: Registry,
): { root: Entry; policy: PolicyDefinition } {
  const { root, data } = check(scenarioSchema, written);
  checkParamNames(root, listed, registry);
  const { policy } = data.cache;
  return { root: checkPolicies(checkTopology(root), policy, registry), policy: registry.policy(policy) };
}
