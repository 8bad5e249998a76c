// What a page says or asks on top of its content.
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
let toastTimer: number | undefined;

export function toast(text: string): void {
  toasted.set(text);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => toasted.set(""), TOAST_MILLIS);
}

/** Asks before a step that is hard to take back. The button that agrees says what it does. */
export const agrees = (title: string, text: string, yes: string) =>
  new Promise<boolean>((answer) => asked.set({ title, text, yes, answer }));

export function Dialogs() {
  const question = useCell(asked);
  return (
    <>
      <div id="toast" role="status">
        {useCell(toasted) || null}
      </div>
      {question && <Ask {...question} />}
    </>
  );
}

function Ask({ title, text, yes, answer }: Question) {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const close = () => {
    answer(dialog.current?.returnValue === "yes");
    asked.set(null);
  };
  return (
    <dialog ref={dialog} aria-labelledby="question" onClose={close}>
      <form method="dialog" class="stack">
        <h2 id="question">{title}</h2>
        <p>{text}</p>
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
