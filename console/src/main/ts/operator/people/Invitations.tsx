import { useState } from "preact/hooks";
import { agrees, toast } from "../../common/dialogs";
import { CopyField } from "../../common/forms";
import type { Schemas } from "../../common/schema";
import { Action, Card, Empty, Notice, QrCode, Row, Soft } from "../../common/ui";
import { count } from "../../common/words";
import { api } from "../account";
import type { AtSite } from "../site/SiteFrame";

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

export function InviteWorker({ worker }: { worker: string }) {
  const [invitation, setInvitation] = useState<Invitation | null>(null);
  const path = { worker };
  const signOut = async () => {
    if (
      !(await agrees(
        "Sign this worker out on every device?",
        "Signing in again takes a new invitation.",
        "Yes, sign out",
      ))
    )
      return;
    await api.call("delete", "/v1/workers/{worker}/sessions", { path });
    setInvitation(null);
    toast("Signed out everywhere.");
  };
  return (
    <Card title="Signing in">
      {invitation && (
        <>
          <LocalWarning {...invitation} />
          <QrCode svg={invitation.qrSvg} label="The invitation as a QR code" />
          <CopyField
            label={`The link. It works once, until ${expiry(invitation)}, and is not shown again.`}
            value={invitation.url}
          />
        </>
      )}
      <Row>
        <Action does={() => api.call("post", "/v1/workers/{worker}/invitations", { path }).then(setInvitation)}>
          Invite
        </Action>
        <Action does={signOut}>Sign out everywhere</Action>
      </Row>
    </Card>
  );
}

export function InviteSite({ site: { id: site } }: AtSite) {
  const [sheet, setSheet] = useState<Schemas["InvitationSheet"] | null>(null);
  const first = sheet?.items[0];
  return (
    <>
      <div class="stack unprinted">
        <h2>Invite the workers</h2>
        <Soft>
          Each worker gets a slip with a QR code. Whoever scans it is signed in as that worker, so hand each to its
          owner.
        </Soft>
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
              first ? print() : api.call("post", "/v1/sites/{site}/invitations", { path: { site } }).then(setSheet)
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
