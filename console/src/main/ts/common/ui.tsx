// The components that the pages share. They make nodes and never markup, so users' text stays text.
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { type Problem, problemOf } from "./api";
import { toast } from "./dialogs";

export type Tone = "good" | "warn" | "bad" | "live";

export interface Parent {
  children?: ComponentChildren;
}

export const Soft = ({ children }: Parent) => <p class="soft">{children}</p>;
export const Empty = ({ children }: Parent) => <p class="empty card">{children}</p>;
export const Row = ({ children }: Parent) => <div class="row">{children}</div>;
export const Badge = ({ tone, children }: Parent & { tone?: Tone }) => (
  <span class={`badge ${tone ?? ""}`}>{children}</span>
);

const bringIntoSight = (element: Element | null) => element?.scrollIntoView({ block: "nearest" });

/** An urgent one answers what the user has just done, and may lie far down a long form. */
export const Notice = ({ tone, urgent, children }: Parent & { tone: Tone; urgent?: boolean }) => (
  <p ref={urgent ? bringIntoSight : undefined} class={`notice ${tone}`} role={tone === "bad" ? "alert" : undefined}>
    {children}
  </p>
);

export const Card = ({ title, aside, children }: Parent & { title?: ComponentChildren; aside?: ComponentChildren }) => (
  <section class="card">
    {title && (
      <div class="row apart">
        <h2>{title}</h2>
        {aside}
      </div>
    )}
    {children}
  </section>
);

export const Folded = ({ title, open, children }: Parent & { title: string; open?: boolean }) => (
  <details open={open}>
    <summary>{title}</summary>
    <div class="stack">{children}</div>
  </details>
);

/** Runs one piece of work at a time. */
export function useWork(failed: (problem: Problem) => void): [boolean, (work: () => unknown) => Promise<void>] {
  const [busy, setBusy] = useState(false);
  const run = async (work: () => unknown) => {
    if (busy) return;
    setBusy(true);
    try {
      await work();
    } catch (failure) {
      failed(problemOf(failure));
    } finally {
      setBusy(false);
    }
  };
  return [busy, run];
}

interface ActionProps extends Parent {
  does: () => unknown;
  primary?: boolean;
  quiet?: boolean;
  /** Its whole name, where its text makes sense only in its row. */
  label?: string;
}

/** A button that cannot be pressed twice at once, and says why if its work fails. It keeps the keyboard's focus meanwhile. */
export function Action({ does, primary, quiet, label, children }: ActionProps) {
  const [busy, run] = useWork(({ message }) => toast(message));
  return (
    <button
      type="button"
      class={primary ? "primary" : quiet ? "quiet" : ""}
      aria-label={label}
      aria-disabled={busy}
      onClick={() => run(does)}
    >
      {children}
    </button>
  );
}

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
