// The console, for operators and managers.
import { type ComponentChild, render } from "preact";
import { problemOf } from "../common/api";
import { Dialogs } from "../common/dialogs";
import { keepFresh } from "../common/resource";
import { Action, Card, Empty, Notice, Row } from "../common/ui";
import { App, Frame } from "./App";
import { endsSession, farewell, learnRole, session } from "./account";
import { SignIn } from "./SignIn";
import "./operator.css";
import "./week/week.css";

const WRONG_ROLE = "The console needs the role operator or manager. Workers use /console/worker.html.";

const isLink = () => /^#(code|token)=/.test(location.hash);

function show(content: ComponentChild): void {
  render([content, <Dialogs key="dialogs" />], document.querySelector("#page") as Element);
}

const showSignIn = (trouble: string | null, afterRefusal = false) =>
  show(
    <Frame>
      <SignIn trouble={trouble} afterRefusal={afterRefusal} enter={enter} />
    </Frame>,
  );

/** Shows the console if the token is of use, or else why not. */
async function enter(): Promise<void> {
  try {
    await learnRole();
    show(<App />);
  } catch (failure) {
    const { status, message, passing } = problemOf(failure);
    if (passing) return show(<Away because={message} />);
    session.token = null;
    showSignIn(status === 403 ? `${message} ${WRONG_ROLE}` : message, status === 403);
  }
}

const Away = ({ because }: { because: string }) => (
  <Frame>
    <Card title="Crewcast does not answer">
      <Notice tone="bad">{because}</Notice>
      <Row>
        <Action does={enter} primary>
          Try again
        </Action>
      </Row>
    </Card>
  </Frame>
);

async function start(): Promise<void> {
  show(
    <Frame>
      <Empty>Loading…</Empty>
    </Frame>,
  );
  const link = location.hash;
  if (isLink()) history.replaceState(null, "", "#/");
  let trouble = farewell;
  try {
    // With a token, and no answer from the provider to take in, the first screen need not wait for this.
    const begun = session.begin();
    if (!session.token || location.search) await begun;
    const token = await session.tokenOf(link);
    if (token) session.token = token;
  } catch (failure) {
    trouble = problemOf(failure).message;
  }
  await (session.token ? enter() : showSignIn(trouble));
}

// A link that is opened in this same tab changes only the hash.
addEventListener("hashchange", () => isLink() && location.reload());
keepFresh(endsSession);
start();
