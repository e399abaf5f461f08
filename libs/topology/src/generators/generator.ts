import { counted, InputError } from '@icnlab/input';
import type { Random } from '@icnlab/random';
import { z } from 'zod';
import { TopologyBuilder, type RouterFacts } from '../topology-builder.js';
import { MAX_LINKS, MAX_ROUTERS, type Topology } from '../topology.js';

/** A family of connected topologies. */
export interface GeneratorDefinition {
  readonly id: string;
  readonly title: string;
  readonly params: z.ZodObject;
  /** One member of the family. Missing parameters take their defaults; bad ones throw an `InputError`. */
  generate(params: unknown, random: Random): Topology;
}

/** A generator whose `generate` sees only checked parameters. */
export function defineGenerator<Params extends z.ZodObject>(definition: {
  readonly id: string;
  readonly title: string;
  readonly params: Params;
  generate(params: z.output<Params>, random: Random): Topology;
}): GeneratorDefinition {
  return {
    ...definition,
    generate(params, random) {
      const parsed = definition.params.safeParse(params ?? {});
      if (parsed.success) return definition.generate(parsed.data, random);
      const [{ message, path }] = parsed.error.issues;
      throw new InputError(message, { key: ['topology', ...path].join('.') });
    },
  };
}

/** The schema of a whole number from `least` up to the limit on routers. */
export function countSchema(least: number, usual: number, description: string): z.ZodDefault<z.ZodInt> {
  return z.int().min(least).max(MAX_ROUTERS).default(usual).describe(description);
}

/** Refuses parameters that would make more than the limit of `unit`s. */
export function checkSize(count: number, unit: 'router' | 'link'): void {
  const limit = unit === 'router' ? MAX_ROUTERS : MAX_LINKS;
  if (count <= limit) return;
  const reason = `these parameters make ${counted(Math.round(count), unit)}; the limit is ${counted(limit, unit)}`;
  throw new InputError(reason, { key: 'topology' });
}

/** A builder that holds the routers r0, r1 and so on. */
export function numberedRouters(count: number, facts?: (index: number) => RouterFacts): TopologyBuilder {
  checkSize(count, 'router');
  const builder = new TopologyBuilder();
  for (let index = 0; index < count; index++) builder.router(`r${index}`, facts?.(index));
  return builder;
}
