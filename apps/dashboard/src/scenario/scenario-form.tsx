import type { Catalogue } from '@icnlab/workbench';
import type { ComponentChildren, JSX } from 'preact';
import { sentence } from '../format.js';
import { errorAt, type Form } from './field.js';
import { Fields, Fold } from './fields.js';
import { valueAt, type Schema } from './schema.js';
import { DemandSource, TopologySource } from './sources.js';
import { Strategies } from './strategies.js';

type Schemas = Readonly<Record<string, Schema>>;

const NETWORK_KEYS = ['links', 'routing', 'roles', 'consumers', 'origins'];

/** Keys that have a control or a section of their own, or that mean nothing in a form. */
const ELSEWHERE = [
  '$schema',
  'extends',
  'version',
  'strategies',
  'params',
  'topology',
  'cache',
  'workload',
  ...NETWORK_KEYS,
];

function only(schemas: Schemas | undefined, isWanted: (key: string) => boolean): Schemas {
  return Object.fromEntries(Object.entries(schemas ?? {}).filter(([key]) => isWanted(key)));
}

function topologySchemas({ anyOf = [] }: Schema, generator: unknown): Schemas {
  const chosen = anyOf.find(({ properties }) => properties?.generator?.const === generator);
  const own = only(chosen?.properties, (key) => key !== 'generator' && key !== 'file');
  return Object.fromEntries(Object.entries(own).map(([key, schema]) => [`topology.${key}`, schema]));
}

function cacheSchemas({ properties = {} }: Schema, policy: unknown, { inventory }: Catalogue): Schemas {
  const params = only(properties.params.properties, (id) => id === (policy ?? properties.policy.default));
  const hasParams = Object.values(params).some((own) => Object.keys(own.properties ?? {}).length > 0);
  const all = {
    ...properties,
    policy: { ...properties.policy, enum: inventory.policies.map(({ id }) => id) },
    params: { ...properties.params, properties: params },
  };
  return only(all, (key) => key !== 'params' || hasParams);
}

interface SectionProps {
  readonly form: Form;
  readonly title: string;
  /** The top-level keys that it holds. */
  readonly keys: readonly string[];
  readonly startsOpen?: boolean;
  readonly children: ComponentChildren;
}

function Section({ form: { draft }, title, keys, startsOpen, children }: SectionProps): JSX.Element {
  const { problem } = draft;
  const isAboutWhole = problem?.key === keys[0] && (keys[0] === 'cache' || keys[0] === 'workload');
  return (
    <Fold
      class="section"
      title={title}
      startsOpen={startsOpen}
      hasError={keys.some((key) => errorAt(draft, key) !== undefined)}
    >
      {isAboutWhole && <p class="invalid">{sentence(problem.error)}</p>}
      {children}
    </Fold>
  );
}

/** Every key of the scenario, from its JSON Schema: a new parameter, or a plug-in's, appears here by itself. */
export function ScenarioForm({ form, catalogue }: { form: Form; catalogue: Catalogue }): JSX.Element {
  const top = (catalogue.schema as Schema).properties ?? {};
  const at = (path: string): unknown => valueAt(form.draft.values, path);
  const generator = at('topology.generator');
  const topology = topologySchemas(top.topology, generator);
  const rest = only(top, (key) => !ELSEWHERE.includes(key));
  const hasOneClass = at('workload.trace') === undefined && at('workload.classes') === undefined;
  return (
    <>
      <Section form={form} title="Strategies" keys={['strategies', 'params']} startsOpen>
        <Strategies form={form} known={catalogue.inventory.strategies} params={top.params.properties ?? {}} />
      </Section>
      <Section form={form} title="Stores" keys={['cache']} startsOpen>
        <Fields
          form={form}
          prefix="cache."
          schemas={cacheSchemas(top.cache, at('cache.policy'), catalogue)}
          usual={['size', 'policy']}
        />
      </Section>
      <Section form={form} title="Network" keys={['topology', ...NETWORK_KEYS]} startsOpen>
        <TopologySource form={form} catalogue={catalogue} />
        <Fields
          key={String(generator)}
          form={form}
          prefix=""
          schemas={{ ...topology, ...only(top, (key) => NETWORK_KEYS.includes(key)) }}
          usual={generator ? Object.keys(topology).filter((key) => key !== 'topology.seed') : []}
        />
      </Section>
      <Section form={form} title="Demand" keys={['workload']} startsOpen>
        <DemandSource form={form} catalogue={catalogue} />
        <Fields
          key={at('workload.trace') === undefined}
          form={form}
          prefix="workload."
          schemas={only(top.workload.properties, (key) => key !== 'trace')}
          usual={hasOneClass ? ['contents', 'alpha', 'rate'] : []}
        />
      </Section>
      <Section form={form} title="Run" keys={Object.keys(rest)} startsOpen>
        <Fields form={form} prefix="" schemas={rest} usual={['seed', 'duration', 'warmup']} />
      </Section>
    </>
  );
}
