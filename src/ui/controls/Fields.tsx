import { type ReactNode, useId, useState } from 'react';
import { parseNumber } from '../../project/format.ts';

interface TextFieldProps {
  readonly label: string;
  readonly value: string;
  readonly placeholder?: string;
  /** A unit, shown inside the field. */
  readonly suffix?: string;
  /** Leaves the label to screen readers, and commits on Enter alone. */
  readonly bare?: boolean;
  /** Gives what is wrong with the text, if anything. */
  onCommit(text: string): string | undefined;
}

/** Commits on Enter or on leaving, so that typing a value makes one undo step. Escape gives up. */
export function TextField({ label, value, placeholder, suffix, bare, onCommit }: TextFieldProps): ReactNode {
  const id = useId();
  const [draft, setDraft] = useState<{ text: string; problem?: string } | null>(null);
  const finish = (): void => {
    if (!draft) return;
    const problem = draft.text === value ? undefined : onCommit(draft.text);
    setDraft(problem ? { ...draft, problem } : null);
  };
  return (
    <div className={bare ? 'field bare' : 'field'}>
      <label htmlFor={id} className={bare ? 'visually-hidden' : undefined}>
        {label}
      </label>
      <span className="input">
        <input
          id={id}
          value={draft?.text ?? value}
          placeholder={placeholder}
          autoComplete="off"
          spellCheck={false}
          aria-invalid={draft?.problem !== undefined}
          onChange={(event) => setDraft({ text: event.target.value })}
          onBlur={bare ? () => setDraft(null) : finish}
          onKeyDown={(event) => {
            if (event.key === 'Enter') finish();
            if (event.key === 'Escape') setDraft(null);
          }}
        />
        {suffix && <span className="muted">{suffix}</span>}
      </span>
      {draft?.problem && (
        <span className="field-problem" role="alert">
          {draft.problem}
        </span>
      )}
    </div>
  );
}

interface NumberFieldProps extends Omit<TextFieldProps, 'value' | 'onCommit'> {
  readonly value: number | null;
  readonly range?: readonly [number, number];
  onCommit(value: number): void;
  /** Allows an empty field. */
  onClear?(): void;
}

export function NumberField({ value, range, onCommit, onClear, ...rest }: NumberFieldProps): ReactNode {
  const commitText = (text: string): string | undefined => {
    const number = parseNumber(text);
    if (onClear && text.trim() === '') onClear();
    else if (number === null) return 'Type a number.';
    else if (range && (number < range[0] || number > range[1])) return `From ${range[0]} to ${range[1]}.`;
    else onCommit(number);
    return undefined;
  };
  return <TextField {...rest} value={value?.toString() ?? ''} onCommit={commitText} />;
}

/** Twelve digits drop the noise of the conversion, as in 0.007 m, and nothing that was typed. */
export const inMillimetres = (metres: number): number => Number((1000 * metres).toPrecision(12));

/** Is typed in millimetres, while its value, its range and what it commits are in metres. */
export function LengthField({
  value,
  range,
  onCommit,
  ...rest
}: Omit<NumberFieldProps, 'suffix'>): ReactNode {
  return (
    <NumberField
      {...rest}
      suffix="mm"
      value={value && inMillimetres(value)}
      range={range && [inMillimetres(range[0]), inMillimetres(range[1])]}
      onCommit={(millimetres) => onCommit(millimetres / 1000)}
    />
  );
}

interface SelectFieldProps<Value> {
  readonly label: string;
  readonly value: Value;
  readonly options: readonly (readonly [value: NoInfer<Value>, label: string])[];
  onChange(value: NoInfer<Value>): void;
}

export function SelectField<Value>({ label, value, options, onChange }: SelectFieldProps<Value>): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <select
        id={id}
        value={String(value)}
        onChange={(event) => onChange(options[event.target.selectedIndex][0])}
      >
        {options.map(([option, text]) => (
          <option key={String(option)} value={String(option)}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

/** A row of buttons of which one is pressed. */
export function Segmented<Value>({ label, value, options, onChange }: SelectFieldProps<Value>): ReactNode {
  return (
    <fieldset className="segmented" aria-label={label}>
      {options.map(([option, text]) => (
        <button key={text} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {text}
        </button>
      ))}
    </fieldset>
  );
}

interface CheckFieldProps {
  readonly label: string;
  readonly description?: string;
  readonly checked: boolean;
  onChange(checked: boolean): void;
}

export function CheckField({ label, description, checked, onChange }: CheckFieldProps): ReactNode {
  const id = useId();
  return (
    <div className="check-field">
      <input
        id={id}
        type="checkbox"
        checked={checked}
        aria-describedby={description && `${id}-description`}
        onChange={(event) => onChange(event.target.checked)}
      />
      <label htmlFor={id}>{label}</label>
      {description && <p id={`${id}-description`}>{description}</p>}
    </div>
  );
}
