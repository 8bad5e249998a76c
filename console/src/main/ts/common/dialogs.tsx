// What a page says or asks on top of its content.
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Cell, useCell } from "./cell";

interface Question {
  title: string;
  text: string;
  yes: string;
  answer: (agreed: boolean) => void;
}

const TOAST_MILLIS = 7000;
const toasted = new Cell("");
const asked = new Cell<Question | null>(null);
const panelIsOpen = new Cell(false);
let toastTimer: number | undefined;

export function toast(text: string): void {
  toasted.set(text);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => toasted.set(""), TOAST_MILLIS);
}

/** Asks before a step that is hard to take back. The button that agrees says what it does. */
export const agrees = (title: string, text: string, yes: string) =>
  new Promise<boolean>((answer) => asked.set({ title, text, yes, answer }));

const Toast = () => (
  <div id="toast" role="status">
    {useCell(toasted) || null}
  </div>
);

export function Dialogs() {
  const question = useCell(asked);
  return (
    <>
      {!useCell(panelIsOpen) && <Toast />}
      {question && <Ask {...question} />}
    </>
  );
}

function useModal() {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return dialog;
}

function Ask({ title, text, yes, answer }: Question) {
  const dialog = useModal();
  const close = () => {
    answer(dialog.current?.returnValue === "yes");
    asked.set(null);
  };
  return (
    <dialog ref={dialog} aria-labelledby="question" onClose={close}>
      <form method="dialog" class="stack">
        <h2 id="question">{title}</h2>
        <p class="written">{text}</p>
        <div class="row">
          <button type="submit">Go back</button>
          <button type="submit" class="primary" value="yes">
            {yes}
          </button>
        </div>
      </form>
    </dialog>
  );
}

/** Work on top of the page. All behind it is out of reach, so it shows the toasts itself. */
export function Panel({
  title,
  onClose,
  children,
}: {
  title: string;
  onClose: () => void;
  children: ComponentChildren;
}) {
  const dialog = useModal();
  useLayoutEffect(() => {
    panelIsOpen.set(true);
    return () => panelIsOpen.set(false);
  }, []);
  return (
    <dialog ref={dialog} class="panel" aria-labelledby="panel" onClose={onClose}>
      <div class="stack">
        <form method="dialog" class="row apart">
          <h2 id="panel">{title}</h2>
          <button type="submit">Close</button>
        </form>
        {children}
      </div>
      <Toast />
    </dialog>
  );
}
