// The worker's page. It is also the reference client for an app: it reports through /events, and listens on /me/stream.
import { type ComponentChild, render } from "preact";
import { problemOf } from "../common/api";
import { Dialogs } from "../common/dialogs";
import { keepFresh } from "../common/resource";
import { Action, Notice, Row } from "../common/ui";
import { App } from "./App";
import { endsSession, farewell, session, signInWith, startAfresh } from "./account";
import { renewPush } from "./push";
import { keepSending } from "./reports";
import { SignIn } from "./screens/SignIn";
import { listen } from "./stream";
import "./worker.css";

const isLink = () => /^#(code|token)=/.test(location.hash);

function show(content: ComponentChild): void {
  render([content, <Dialogs key="dialogs" />], document.querySelector("#page") as Element);
}

async function start(): Promise<void> {
  let trouble = farewell;
  try {
    if (isLink()) show(<main>Signing in…</main>);
    const token = await session.tokenOf(location.hash);
    if (token) return await signInWith(token);
    // A phone with no signal must not wait for the provider's settings.
    const begun = session.begin();
    if ((!session.token || location.search) && (await begun)) return startAfresh();
  } catch (failure) {
    const problem = problemOf(failure);
    if (isLink() && problem.passing) return show(<TryAgain because={problem.message} />);
    trouble = problem.message;
    history.replaceState(null, "", "#/");
    await session.begin().catch(() => false);
  }
  if (!session.token) return show(<SignIn trouble={trouble} />);
  show(<App trouble={trouble} />);
  keepFresh(endsSession);
  keepSending();
  renewPush();
  listen();
}

const TryAgain = ({ because }: { because: string }) => (
  <main>
    <h1>Sign in</h1>
    <Notice tone="bad">{because}</Notice>
    <Row>
      <Action does={start} primary>
        Try again
      </Action>
    </Row>
  </main>
);

// A link that is opened in this same tab changes only the hash.
addEventListener("hashchange", () => isLink() && location.reload());
navigator.serviceWorker?.register("service-worker.js", { scope: "worker.html" }).catch(() => {});
start();
