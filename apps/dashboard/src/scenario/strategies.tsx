import type { Catalogue } from '@icnlab/workbench';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Action, Swatch } from '../controls.js';
import type { Change } from '../data/editor.js';
import { sentence } from '../format.js';
import { errorAt, type Form } from './field.js';
import { Fields, Fold } from './fields.js';
import { keysOf, valueAt, type Schema } from './schema.js';

function listIn(values: unknown): readonly unknown[] {
  const list = valueAt(values, 'strategies');
  return Array.isArray(list) ? list : ['lce'];
}

function namesOf(entry: unknown): { id: string; label: string } {
  const { strategy = entry, label = strategy } = keysOf(entry);
  return { id: String(strategy), label: String(label) };
}

function without(label: string, values: unknown): Change[] {
  const rest = listIn(values).filter((entry) => namesOf(entry).label !== label);
  const ofLabel = rest.some((entry) => namesOf(entry).id === label) ? [] : [`params.${label}`];
  const stale = [...ofLabel, ...(valueAt(values, 'baseline') === label ? ['baseline'] : [])];
  return [
    { path: 'strategies', value: JSON.stringify(rest) },
    ...stale.map((path) => ({ path, value: 'null' })),
  ];
}

interface StrategiesProps {
  readonly form: Form;
  readonly known: Catalogue['inventory']['strategies'];
  /** The schema of each strategy's parameters. */
  readonly params: Readonly<Record<string, Schema>>;
}

/** The strategies to compare, each with its parameters. */
export function Strategies({ form, known, params }: StrategiesProps): JSX.Element {
  const { draft, editor } = form;
  const chosen = listIn(draft.values).map(namesOf);
  const offered = known.filter(({ id }) => !chosen.some(({ label }) => label === id));
  const [picked, setPicked] = useState('');
  const select = useRef<HTMLSelectElement>(null);
  const error = errorAt(draft, 'strategies');

  function add(): void {
    editor.change((values) => [{ path: 'strategies', value: JSON.stringify([...listIn(values), picked]) }]);
    setPicked('');
  }
  function remove(label: string): void {
    editor.change((values) => without(label, values));
    select.current?.focus();
  }

  return (
    <>
      <ul class="strategies">
        {chosen.map(({ id, label }, index) => (
          <li key={label}>
            <Fold
              class="group"
              hasError={errorAt(draft, `params.${label}`) !== undefined}
              title={
                <>
                  <Swatch index={index} />
                  {label}
                </>
              }
            >
              <p class="about">{known.find((one) => one.id === id)?.title}</p>
              <Fields form={form} prefix={`params.${label}.`} schemas={params[id]?.properties ?? {}} />
            </Fold>
            <Action label={`Remove ${label}`} disabled={chosen.length === 1} onClick={() => remove(label)}>
              ×
            </Action>
          </li>
        ))}
      </ul>
      {error && <p class="invalid">{sentence(error)}</p>}
      <div class="inline">
        <select
          ref={select}
          aria-label="Strategy to add"
          value={picked}
          onChange={({ currentTarget }) => setPicked(currentTarget.value)}
        >
          <option value="">Another strategy…</option>
          {offered.map(({ id, title }) => (
            <option key={id} value={id}>
              {id}: {title}
            </option>
          ))}
        </select>
        <Action disabled={picked === ''} onClick={add}>
          Add
        </Action>
      </div>
    </>
  );
}
