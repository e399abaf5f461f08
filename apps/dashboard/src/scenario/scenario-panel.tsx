import type { Catalogue } from '@icnlab/workbench';
import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { Segments } from '../controls.js';
import type { Editor, EditorState } from '../data/editor.js';
import { sentence } from '../format.js';
import { useMedia } from '../use-stream.js';
import type { Form } from './field.js';
import { ScenarioForm } from './scenario-form.js';
import { OpenScenario } from './sources.js';

function ScenarioText({ draft, editor }: Form): JSX.Element {
  const [text, setText] = useState(draft.text);
  useLayoutEffect(() => setText(draft.text), [draft.text]);
  const { problem } = draft;
  return (
    <div class="yaml">
      <textarea
        aria-label="Scenario in YAML"
        aria-describedby="yaml-help"
        aria-invalid={problem !== null}
        wrap="off"
        spellcheck={false}
        value={text}
        onInput={({ currentTarget }) => setText(currentTarget.value)}
        onChange={({ currentTarget }) => editor.write(currentTarget.value)}
      />
      <p id="yaml-help" class={problem ? 'invalid' : 'about'}>
        {problem
          ? `${problem.line ? `Line ${problem.line}: ` : ''}${sentence(problem.error)}`
          : 'It is checked when you leave the box.'}
      </p>
    </div>
  );
}

interface PanelProps {
  readonly catalogue: Catalogue;
  readonly editor: Editor;
  readonly state: EditorState;
}

/** The scenario, as a form or as text. On a narrow screen it is folded away until it is wanted or is wrong. */
export function ScenarioPanel({
  catalogue,
  editor,
  state: { draft, source, pending },
}: PanelProps): JSX.Element {
  const isNarrow = useMedia('(max-width: 900px)');
  const [isUnfolded, setUnfolded] = useState(false);
  const [wantsText, setWantsText] = useState(false);
  const hasProblem = Boolean(draft?.problem);
  useLayoutEffect(() => void (hasProblem && setUnfolded(true)), [hasProblem]);
  const asText = wantsText || draft?.values === null;
  const isShown = isUnfolded || !isNarrow;
  return (
    <aside class="scenario card" aria-label="Scenario" aria-busy={pending > 0}>
      <div class="heading">
        <h2>Scenario</h2>
        {isShown && (
          <Segments
            label="Edit as"
            value={asText}
            options={[
              [false, 'Form'],
              [true, 'YAML'],
            ]}
            onChange={setWantsText}
          />
        )}
        {isNarrow && (
          <button type="button" aria-expanded={isUnfolded} onClick={() => setUnfolded(!isUnfolded)}>
            {isUnfolded ? 'Hide' : 'Edit'}
          </button>
        )}
      </div>
      <OpenScenario catalogue={catalogue} editor={editor} source={source} />
      {draft &&
        isShown &&
        (asText ? (
          <ScenarioText draft={draft} editor={editor} />
        ) : (
          <ScenarioForm key={JSON.stringify(source)} form={{ draft, editor }} catalogue={catalogue} />
        ))}
    </aside>
  );
}
