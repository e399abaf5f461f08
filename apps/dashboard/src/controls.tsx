import type { ComponentChildren, JSX } from 'preact';
import { useId } from 'preact/hooks';
import { sentence } from './format.js';

/** Colour and dash each tell strategies apart; these are the dashes. */
export const DASHES = [[], [7, 3], [2, 3], [9, 3, 2, 3], [4, 2], [12, 3], [6, 2, 2, 2, 2, 2], [3, 5]];

/** A piece of a strategy's line. */
export function Swatch({ index }: { readonly index: number }): JSX.Element {
  const style = index % DASHES.length;
  return (
    <svg class="swatch" viewBox="0 0 24 8" aria-hidden="true">
      <path
        d="M0 4h24"
        stroke={`var(--series-${style})`}
        stroke-width="2.5"
        stroke-dasharray={DASHES[style].join(' ')}
      />
    </svg>
  );
}

interface ChoiceProps<T> {
  readonly label: string;
  readonly value: T;
  readonly options: readonly (readonly [value: T, text: string])[];
  readonly onChange: (value: T) => void;
}

/** One of a few options, as radio buttons in a row. */
export function Segments<T>({ label, value, options, onChange }: ChoiceProps<T>): JSX.Element {
  const name = useId();
  return (
    <div class="segments" role="radiogroup" aria-label={label}>
      {options.map(([option, text]) => (
        <label key={text}>
          <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
          <span>{text}</span>
        </label>
      ))}
    </div>
  );
}

/** One of any number of options, with its label before it. */
export function Picker<T>({ label, value, options, onChange }: ChoiceProps<T>): JSX.Element {
  const id = useId();
  return (
    <span class="picker">
      <label for={id}>{label}</label>
      <select
        id={id}
        value={options.findIndex(([option]) => option === value)}
        onChange={({ currentTarget }) => onChange(options[currentTarget.selectedIndex][0])}
      >
        {options.map(([, text], index) => (
          <option key={index} value={index}>
            {text}
          </option>
        ))}
      </select>
    </span>
  );
}

interface NoticeProps {
  readonly title: string;
  readonly message: string;
  readonly tone?: 'error' | 'warning';
  readonly children?: ComponentChildren;
}

/** Something that the user should not overlook. */
export function Notice({ title, message, tone = 'error', children }: NoticeProps): JSX.Element {
  return (
    <div class={`notice ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      <p>
        <strong>{title}</strong> {sentence(message)}
      </p>
      {children}
    </div>
  );
}

interface FileButtonProps {
  readonly onPick: (file: File) => void;
  readonly accept?: string;
  readonly quiet?: boolean;
  readonly children: string;
}

/** A button that asks for a file on the user's computer. */
export function FileButton({ onPick, accept, quiet, children }: FileButtonProps): JSX.Element {
  function pick(input: HTMLInputElement): void {
    const file = input.files?.[0];
    if (file) onPick(file);
    // Or the same file, once mended, could not be picked again.
    input.value = '';
  }
  return (
    <label class={quiet ? 'button quiet' : 'button'}>
      {children}
      <input type="file" accept={accept} onChange={({ currentTarget }) => pick(currentTarget)} />
    </label>
  );
}

interface ActionProps {
  readonly onClick: () => void;
  readonly disabled?: boolean;
  readonly primary?: boolean;
  readonly label?: string;
  readonly children: ComponentChildren;
}

/** A button that keeps the keyboard's focus when it becomes unavailable, as a disabled one would not. */
export function Action({ onClick, disabled, primary, label, children }: ActionProps): JSX.Element {
  return (
    <button
      type="button"
      class={primary ? 'primary' : undefined}
      aria-label={label}
      aria-disabled={disabled || undefined}
      onClick={disabled ? undefined : onClick}
    >
      {children}
    </button>
  );
}
