import { type ComponentChild, render } from "preact";
import { useState } from "preact/hooks";
import type { Schemas } from "../common/schema";
import { Action, Card, CopyField, Empty, Notice, QrCode, Row, Soft } from "../common/ui";
import { count } from "../common/words";
import { api } from "./account";

type Invitation = Schemas["Invitation"];

const expiry = ({ expiresAt }: Invitation) =>
  new Date(expiresAt).toLocaleDateString(undefined, { dateStyle: "medium" });

/** A link to this address opens on no other device. */
const LocalWarning = ({ url }: Invitation) =>
  /^(127\.|localhost$|\[::1\]$)/.test(new URL(url).hostname) ? (
    <Notice tone="warn">
      This address works only on this computer. For phones, serve Crewcast over HTTPS and set CREWCAST_PUBLIC_URL.
    </Notice>
  ) : null;

/** The console's own status line is outside these components, so they say how a request went in place. */
function useOutcome<T>(): [T | null, string, (request: Promise<T>) => Promise<void>] {
  const [[value, failure], set] = useState<[T | null, string]>([null, ""]);
  return [
    value,
    failure,
    (request) =>
      request.then(
        (made) => set([made, ""]),
        (problem: Error) => set([null, problem.message]),
      ),
  ];
}

function InviteWorker({ worker }: { worker: string }) {
  const [outcome, failure, follow] = useOutcome<Invitation | "signed out">();
  const path = { worker };
  const signOut = () =>
    confirm("Sign this worker out on every device? It will need a new invitation.") &&
    follow(api.call("delete", "/v1/workers/{worker}/sessions", { path }).then(() => "signed out"));
  return (
    <Card title="Signing in">
      {failure && <Notice tone="bad">{failure}</Notice>}
      {outcome === "signed out" && <Notice tone="good">Signed out everywhere.</Notice>}
      {outcome && outcome !== "signed out" && (
        <>
          <LocalWarning {...outcome} />
          <QrCode svg={outcome.qrSvg} label="The invitation as a QR code" />
          <CopyField
            label={`The link. It works once, until ${expiry(outcome)}, and is not shown again.`}
            value={outcome.url}
          />
        </>
      )}
      <Row>
        <Action does={() => follow(api.call("post", "/v1/workers/{worker}/invitations", { path }))}>Invite</Action>
        <Action does={signOut}>Sign out everywhere</Action>
      </Row>
    </Card>
  );
}

function InviteSite({ site }: { site: string }) {
  const [sheet, failure, follow] = useOutcome<Schemas["InvitationSheet"]>();
  const first = sheet?.items[0];
  return (
    <>
      <div class="stack unprinted">
        <h1>Invite the workers of {site}</h1>
        <Soft>
          Each worker gets a slip with a QR code. Whoever scans it is signed in as that worker, so hand each to its
          owner.
        </Soft>
        {failure && <Notice tone="bad">{failure}</Notice>}
        {first && <LocalWarning {...first} />}
        {sheet && sheet.leftOut > 0 && (
          <Notice tone="warn">
            This leaves out {count(sheet.leftOut, "worker")} who can also work at other sites. An operator can invite
            them.
          </Notice>
        )}
        {sheet && !first && <Empty>There is nobody to invite.</Empty>}
        <Row>
          <Action
            does={() =>
              first ? print() : follow(api.call("post", "/v1/sites/{site}/invitations", { path: { site } }))
            }
            primary
          >
            {first ? "Print" : "Make the sheet"}
          </Action>
        </Row>
      </div>
      <div class="slips">
        {sheet?.items.map((slip) => (
          <Card key={slip.worker} title={slip.name ?? slip.worker}>
            <QrCode svg={slip.qrSvg} label={`The invitation of ${slip.name ?? slip.worker}`} />
            <Soft>
              Scan this with your phone to see your shifts at {site}. It works once, until {expiry(slip)}.
              {slip.name && ` Your id is ${slip.worker}.`}
            </Soft>
          </Card>
        ))}
      </div>
    </>
  );
}

function element(content: ComponentChild): HTMLElement {
  const parent = Object.assign(document.createElement("div"), { className: "stack" });
  render(content, parent);
  return parent;
}

export const invitationCard = (worker: string) => element(<InviteWorker worker={worker} />);
export const invitationsPage = (site: string) => element(<InviteSite site={site} />);
