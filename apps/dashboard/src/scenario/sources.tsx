import type { Catalogue, Requests } from '@icnlab/workbench';
import type { JSX } from 'preact';
import type { Editor } from '../data/editor.js';
import { errorAt, Row, type Form } from './field.js';
import { valueAt } from './schema.js';

/** Spares reading all of a huge file that is picked by mistake. In any encoding, this is still too long to be taken. */
const READ_LIMIT_BYTES = 4_000_008;

function Group({
  label,
  kind,
  names,
}: {
  label: string;
  kind: string;
  names: readonly unknown[];
}): JSX.Element | null {
  const unique = [...new Set(names.filter((name) => typeof name === 'string'))];
  return unique.length === 0 ? null : (
    <optgroup label={label}>
      {unique.map((name) => (
        <option key={name} value={`${kind}:${name}`}>
          {name}
        </option>
      ))}
    </optgroup>
  );
}

function split(choice: string): [kind: string, name: string] {
  const colon = choice.indexOf(':');
  return [choice.slice(0, colon), choice.slice(colon + 1)];
}

interface OpenProps {
  readonly catalogue: Catalogue;
  readonly editor: Editor;
  readonly source: Requests['open'] | null;
}

/** Opens a preset, a scenario in the server's directory, or one on the user's computer. */
export function OpenScenario({ catalogue, editor, source }: OpenProps): JSX.Element {
  const current =
    source === null ? '' : 'preset' in source ? `preset:${source.preset}` : `file:${source.file}`;
  function open(choice: string): void {
    const [kind, name] = split(choice);
    editor.open(kind === 'preset' ? { preset: name } : { file: name });
  }
  async function upload(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0];
    if (file) editor.load(file.name, new Uint8Array(await file.slice(0, READ_LIMIT_BYTES).arrayBuffer()));
    input.value = '';
  }
  return (
    <div class="inline">
      <select
        aria-label="Preset or scenario file"
        value={current}
        onChange={({ currentTarget }) => open(currentTarget.value)}
      >
        {source === null && <option value="">Your own</option>}
        <Group label="Presets" kind="preset" names={catalogue.inventory.presets.map(({ id }) => id)} />
        <Group label="Files" kind="file" names={catalogue.listing.scenarios} />
      </select>
      <label class="button">
        Open…
        <input
          type="file"
          accept=".yaml,.yml,.json"
          onChange={({ currentTarget }) => void upload(currentTarget)}
        />
      </label>
    </div>
  );
}

interface SourceProps {
  readonly form: Form;
  readonly catalogue: Catalogue;
}

/** Chooses a generator or a topology file. */
export function TopologySource({ form: { draft, editor }, catalogue }: SourceProps): JSX.Element {
  const [file, generator] = ['file', 'generator'].map((key) => valueAt(draft.values, `topology.${key}`));
  const ownError = draft.problem?.key === 'topology' ? draft.problem.error : undefined;
  const error = ownError ?? errorAt(draft, 'topology.file') ?? errorAt(draft, 'topology.generator');
  function choose(choice: string): void {
    const [kind, name] = split(choice);
    editor.set('topology', JSON.stringify({ [kind]: name, seed: valueAt(draft.values, 'topology.seed') }));
  }
  return (
    <Row label="topology" help={`A generator, or a file in ${catalogue.directory}.`} error={error}>
      {(ties) => (
        <select
          {...ties}
          value={file === undefined ? `generator:${String(generator)}` : `file:${String(file)}`}
          onChange={({ currentTarget }) => choose(currentTarget.value)}
        >
          <Group
            label="Generators"
            kind="generator"
            names={catalogue.inventory.generators.map(({ id }) => id)}
          />
          <Group label="Files" kind="file" names={[...catalogue.listing.data, file]} />
        </select>
      )}
    </Row>
  );
}

/** Chooses generated demand or a trace. */
export function DemandSource({ form: { draft, editor }, catalogue }: SourceProps): JSX.Element {
  const trace = valueAt(draft.values, 'workload.trace');
  return (
    <Row
      label="requests"
      help={`Generated, or a trace in ${catalogue.directory}.`}
      error={errorAt(draft, 'workload.trace')}
    >
      {(ties) => (
        <select
          {...ties}
          value={trace === undefined ? '' : `trace:${String(trace)}`}
          onChange={({ currentTarget: { value } }) =>
            editor.set('workload', value && JSON.stringify({ trace: split(value)[1] }))
          }
        >
          <option value="">generated</option>
          <Group label="Traces" kind="trace" names={[...catalogue.listing.data, trace]} />
        </select>
      )}
    </Row>
  );
}
