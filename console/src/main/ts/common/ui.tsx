// The components that the pages share. They make nodes and never markup, so users' text stays text.
import type { ComponentChildren, JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { problemOf } from "./api";
import { toast } from "./dialogs";

export type Tone = "good" | "warn" | "bad" | "live";

interface Parent {
  children?: ComponentChildren;
}

export const Soft = ({ children }: Parent) => <p class="soft">{children}</p>;
export const Empty = ({ children }: Parent) => <p class="empty card">{children}</p>;
export const Row = ({ children }: Parent) => <div class="row">{children}</div>;
export const Badge = ({ tone, children }: Parent & { tone?: Tone }) => (
  <span class={`badge ${tone ?? ""}`}>{children}</span>
);

export const Notice = ({ tone, children }: Parent & { tone: Tone }) => (
  <p class={`notice ${tone}`} role={tone === "bad" ? "alert" : undefined}>
    {children}
  </p>
);

export const Card = ({ title, aside, children }: Parent & { title: string; aside?: ComponentChildren }) => (
  <section class="card">
    <div class="row apart">
      <h2>{title}</h2>
      {aside}
    </div>
    {children}
  </section>
);

export const Folded = ({ title, children }: Parent & { title: string }) => (
  <details>
    <summary>{title}</summary>
    <div class="stack">{children}</div>
  </details>
);

/** Runs one piece of work at a time. */
function useWork(failed: (message: string) => void): [boolean, (work: () => unknown) => Promise<void>] {
  const [busy, setBusy] = useState(false);
  const run = async (work: () => unknown) => {
    setBusy(true);
    try {
      await work();
    } catch (failure) {
      failed(problemOf(failure).message);
    } finally {
      setBusy(false);
    }
  };
  return [busy, run];
}

/** A button that cannot be pressed twice at once, and says why if its work fails. */
export function Action({ does, primary, children }: Parent & { does: () => unknown; primary?: boolean }) {
  const [busy, run] = useWork(toast);
  return (
    <button type="button" class={primary ? "primary" : ""} disabled={busy} onClick={() => run(does)}>
      {children}
    </button>
  );
}

export type Fields = (name: string) => string;

export function fieldsOf(form: HTMLFormElement | null): Fields {
  const data = new FormData(form ?? undefined);
  return (name) => String(data.get(name) ?? "").trim();
}

/** A failure is shown in the form, and what was typed stays. */
export function Form({ submit, does, children }: Parent & { submit: string; does: (fields: Fields) => unknown }) {
  const [failure, setFailure] = useState("");
  const [busy, run] = useWork(setFailure);
  const send = (event: JSX.TargetedSubmitEvent<HTMLFormElement>) => {
    event.preventDefault();
    const form = event.currentTarget;
    setFailure("");
    return run(() => does(fieldsOf(form)));
  };
  return (
    <form class="stack" onSubmit={send}>
      {children}
      {failure && <Notice tone="bad">{failure}</Notice>}
      <Row>
        <button type="submit" class="primary" disabled={busy}>
          {submit}
        </button>
      </Row>
    </form>
  );
}

export function Field({ label, ...input }: { label: string } & JSX.InputHTMLAttributes<HTMLInputElement>) {
  const id = useId();
  return (
    <label for={id}>
      {label}
      <input id={id} {...input} />
    </label>
  );
}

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

/** The pages' policy allows no image from a data: URL, so the code is drawn from the SVG's path. */
export function QrCode({ svg, label }: { svg: string; label: string }) {
  const image = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  return (
    <svg
      class="qr"
      viewBox={image.getAttribute("viewBox") ?? ""}
      shape-rendering="crispEdges"
      role="img"
      aria-label={label}
    >
      <rect width="100%" height="100%" fill="#fff" />
      <path d={image.querySelector("path")?.getAttribute("d") ?? ""} fill="#000" />
    </svg>
  );
}
