// The fields of a site, a task or a worker: how a stored value is shown, and how what is typed is stored.
import type { JSX } from "preact";
import { type Choice, Field, type Fields, faultIn, Lines, Select } from "../../common/forms";

export interface Kind {
  show(value: unknown): string;
  /** Undefined if the text makes no sense. */
  read(text: string): unknown;
  /** What the text must be like, for an error. */
  wants?: string;
  input?: JSX.InputHTMLAttributes<HTMLInputElement> & { name?: never };
  choices?: readonly Choice[];
  lines?: boolean;
}

export interface Spec {
  name: string;
  label: string;
  kind: Kind;
  hint?: string;
  required?: boolean;
}

/** A comma is a decimal mark, unless it could part thousands. That is refused, and not guessed. */
function readNumber(text: string, scale = 1): number | undefined {
  const [, digits, percent] = /^(-?(?:\d*\.?\d+(?:e-?\d+)?|0,\d+|\d+,\d\d?)) *(%?)$/.exec(text) ?? [];
  return digits ? Number((Number(digits.replace(",", ".")) / (percent ? 100 : scale)).toPrecision(15)) : undefined;
}

export const TEXT: Kind = { show: String, read: (text) => text };
export const LINES: Kind = { ...TEXT, lines: true };
export const DATE: Kind = { ...TEXT, input: { type: "date" } };
export const ZONE: Kind = { ...TEXT, input: { list: "zones" } };
export const CURRENCY: Kind = { ...TEXT, read: (text) => text.toUpperCase() };
export const NUMBER: Kind = {
  show: String,
  read: (text) => readNumber(text),
  wants: "a number, such as 12 or 0.5",
  input: { inputMode: "decimal" },
};

export const PERCENT: Kind = {
  ...NUMBER,
  show: (share) => String(Number((100 * Number(share)).toPrecision(12))),
  read: (text) => [readNumber(text, 100)].find((share) => share !== undefined && share >= 0 && share <= 1),
  wants: "a number from 0 to 100",
};

export const LIST: Kind = {
  show: (items) => (items as string[]).join(", "),
  read: (text) => text.split(/[,;]/).flatMap((item) => item.trim() || []),
};

export const PLACE: Kind = {
  show: (position) => Object.values(position as object).join(", "),
  read(text) {
    const [, latitude, longitude] = /^(-?\d+(?:\.\d+)?) *, *(-?\d+(?:\.\d+)?)$/.exec(text) ?? [];
    return latitude && { latitude: Number(latitude), longitude: Number(longitude) };
  },
  wants: "a latitude and a longitude, such as 48.857, 2.352",
};

export const oneOf = (choices: readonly Choice[]): Kind => ({ ...TEXT, choices });

export function shown({ name, kind }: Spec, stored: object): string {
  const value = (stored as Record<string, unknown>)[name];
  return value == null ? "" : kind.show(value);
}

/** Only what differs from the stored document, so that a field that nobody touched is never sent. An empty one takes its default. */
export function changesIn(specs: Spec[], typed: Fields, stored: object): Record<string, unknown> {
  const tidy = (text: string) => text.replaceAll("\r\n", "\n").trim();
  const read = ({ name, kind }: Spec) => {
    const value = typed(name) ? kind.read(typed(name)) : null;
    if (value === undefined) throw faultIn(name, `must be ${kind.wants}`);
    return value;
  };
  return Object.fromEntries(
    specs.filter((spec) => tidy(typed(spec.name)) !== tidy(shown(spec, stored))).map((spec) => [spec.name, read(spec)]),
  );
}

export function Control({ spec, stored }: { spec: Spec; stored: object }) {
  const { kind, required, ...labels } = spec;
  const value = shown(spec, stored);
  if (kind.choices) return <Select {...labels} choices={kind.choices} chosen={value} />;
  if (kind.lines) return <Lines {...labels} defaultValue={value} />;
  return (
    <>
      <Field {...kind.input} {...labels} required={required} defaultValue={value} />
      {kind === ZONE && <Zones />}
    </>
  );
}

export const Controls = ({ specs, stored }: { specs: Spec[]; stored: object }) => (
  <>
    {specs.map((spec) => (
      <Control key={spec.name} spec={spec} stored={stored} />
    ))}
  </>
);

export const Zones = () => (
  <datalist id="zones">
    {Intl.supportedValuesOf("timeZone").map((zone) => (
      <option key={zone} value={zone} />
    ))}
  </datalist>
);

export const ownZone = () => Intl.DateTimeFormat().resolvedOptions().timeZone;
