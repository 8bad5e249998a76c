// Forms. A fault stands beside its field, under the name that the user sees, and what was typed stays.
import { type ComponentChildren, createContext, type JSX } from "preact";
import { useContext, useId, useRef, useState } from "preact/hooks";
import { Problem } from "./api";
import { toast } from "./dialogs";
import { Action, Notice, type Parent, Row, useWork } from "./ui";

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** With no field, it stands at the end of the form. */
interface Fault {
  text: string;
  field?: string;
}

const Faults = createContext<Fault | null>(null);

export type Fields = (name: string) => string;

export function fieldsOf(form: HTMLFormElement | null): Fields {
  const data = new FormData(form ?? undefined);
  return (name) => String(data.get(name) ?? "").trim();
}

/** For a check that the page makes itself. The text goes on from the field's label, as in "is empty". */
export const faultIn = (field: string, text: string) => new Problem(400, `${field} ${text}`, field);

const controlsOf = (form: HTMLFormElement) => [...form.querySelectorAll<Control>("input, select, textarea")];
const labelOf = (control: Control) => control.dataset.label ?? control.ariaLabel ?? control.name;

/** The API starts a fault with its own name for the field, and may mention other fields in camel case. */
function explain({ field = "", message }: Problem, form: HTMLFormElement): Fault {
  const named = (name: string) => controlsOf(form).find((control) => control.name === name);
  const control = field ? (named(field) ?? named(field.replace(/[.[].*/, ""))) : undefined;
  const own = control && message.startsWith(field) ? labelOf(control) + message.slice(field.length) : message;
  const text = own.replace(/\b[a-z]+[A-Z]\w+/g, (name) => {
    const other = named(name);
    return other ? `“${labelOf(other)}”` : name;
  });
  control?.setAttribute("aria-invalid", "true");
  control?.closest("details")?.setAttribute("open", "");
  control?.focus();
  return { text: /[.?]$/.test(text) ? text : `${text}.`, field: control?.dataset.label && control.name };
}

function requireValid(form: HTMLFormElement): void {
  for (const control of controlsOf(form)) control.removeAttribute("aria-invalid");
  const wrong = controlsOf(form).find((control) => !control.checkValidity());
  if (wrong)
    throw faultIn(wrong.name, wrong.validity.valueMissing ? "is needed" : `is not right. ${wrong.validationMessage}`);
}

interface FormProps extends Parent {
  submit: string;
  does: (fields: Fields) => unknown;
  /** For a form that is not the main thing on its screen. */
  plain?: boolean;
  /** More buttons. */
  beside?: ComponentChildren;
}

export function Form({ submit, does, plain, beside, children }: FormProps) {
  const form = useRef<HTMLFormElement>(null);
  const [fault, setFault] = useState<Fault | null>(null);
  const [busy, run] = useWork((problem) =>
    form.current ? setFault(explain(problem, form.current)) : toast(problem.message),
  );
  const send = (event: JSX.TargetedSubmitEvent<HTMLFormElement>) => {
    event.preventDefault();
    const element = event.currentTarget;
    return run(() => {
      setFault(null);
      requireValid(element);
      return does(fieldsOf(element));
    });
  };
  return (
    <form ref={form} class="stack" noValidate onSubmit={send}>
      <Faults.Provider value={fault}>{children}</Faults.Provider>
      {fault && !fault.field && (
        <Notice tone="bad" urgent>
          {fault.text}
        </Notice>
      )}
      <Row>
        <button type="submit" class={plain ? "" : "primary"} aria-disabled={busy}>
          {submit}
        </button>
        {beside}
      </Row>
    </form>
  );
}

interface Labels {
  label: string;
  hint?: string;
  name?: string;
}

type Wiring = Record<"id" | "data-label" | "aria-describedby", string>;

function Labelled({ label, hint, name, children }: Labels & { children: (wiring: Wiring) => ComponentChildren }) {
  const id = useId();
  const fault = useContext(Faults);
  return (
    <div class="field">
      <label for={id}>
        {label}
        {children({ id, "data-label": label, "aria-describedby": `${id}-note` })}
      </label>
      {name && fault?.field === name ? (
        <span id={`${id}-note`} class="fault" role="alert">
          {fault.text}
        </span>
      ) : (
        <span id={`${id}-note`} class="soft" hidden={!hint}>
          {hint}
        </span>
      )}
    </div>
  );
}

export const Field = ({ label, hint, ...input }: Labels & JSX.InputHTMLAttributes<HTMLInputElement>) => (
  <Labelled label={label} hint={hint} name={input.name}>
    {(wiring) => <input {...wiring} {...input} />}
  </Labelled>
);

export const Lines = ({ label, hint, ...input }: Labels & JSX.TextareaHTMLAttributes<HTMLTextAreaElement>) => (
  <Labelled label={label} hint={hint} name={input.name}>
    {(wiring) => <textarea rows={3} {...wiring} {...input} />}
  </Labelled>
);

export type Choice = readonly [value: string, label: string];

interface SelectProps extends Labels {
  choices: readonly Choice[];
  chosen?: string;
  onPick?: (value: string) => void;
}

export const Select = ({ choices, chosen, onPick, ...labels }: SelectProps) => (
  <Labelled {...labels}>
    {(wiring) => (
      <select {...wiring} name={labels.name} onChange={(event) => onPick?.(event.currentTarget.value)}>
        {choices.map(([value, label]) => (
          <option key={value} value={value} selected={value === chosen}>
            {label}
          </option>
        ))}
      </select>
    )}
  </Labelled>
);

export const Check = ({ children, ...input }: JSX.InputHTMLAttributes<HTMLInputElement>) => (
  <label class="check">
    <input type="checkbox" {...input} />
    {children}
  </label>
);

/** Fields side by side, as many as fit. */
export const FieldGrid = ({ children }: Parent) => <div class="columns narrow">{children}</div>;

/** A secret address to pass on. The clipboard needs HTTPS, so it can also be selected. */
export const CopyField = ({ label, value }: { label: string; value: string }) => (
  <>
    <Field label={label} value={value} readOnly onFocus={(event) => event.currentTarget.select()} />
    {navigator.clipboard && (
      <Row>
        <Action does={() => navigator.clipboard.writeText(value).then(() => toast("Copied."))}>Copy</Action>
      </Row>
    )}
  </>
);
