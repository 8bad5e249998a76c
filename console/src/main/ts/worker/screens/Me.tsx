// The worker's contracts, and this phone's settings.
import { useState } from "preact/hooks";
import { useCell } from "../../common/cell";
import { agrees } from "../../common/dialogs";
import { CopyField } from "../../common/forms";
import { useResource } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { Action, Card, QrCode, Row, Soft } from "../../common/ui";
import { api, session, signOut } from "../account";
import { ContractCard } from "../cards/ContractCard";
import { contracts } from "../data";
import { Kept } from "../memory";
import { canPush, subscriptionId, turnPushOff, turnPushOn } from "../push";
import { waiting } from "../reports";

const calendarUrl = new Kept("calendar", "");

/** Only an invitation gives a token of this kind. */
const wasInvited = () => Boolean(session.token?.startsWith("ccs_"));

export const Me = () => (
  <>
    {useResource(contracts)?.map((contract) => (
      <ContractCard key={contract.id} contract={contract} />
    ))}
    <Row>
      <a class="button" href="#/record">
        My record of attendance and reviews
      </a>
    </Row>
    <Messages />
    <Calendar />
    {wasInvited() && <AnotherDevice />}
    <Row>
      <Action does={leave}>Sign out</Action>
    </Row>
  </>
);

async function leave(): Promise<void> {
  const unsent = waiting.value.length > 0 ? "A check-in or a report has not been sent yet, and will be lost. " : "";
  const again = wasInvited() ? "To sign in again, you need a new invitation." : "This phone forgets all about you.";
  if (await agrees("Sign out?", unsent + again, "Yes, sign out")) await signOut();
}

function Messages() {
  const on = Boolean(useCell(subscriptionId));
  return (
    <Card title="Messages">
      <Soft>
        For offers, open shifts and changes, and a reminder before check-in.{on && " They are on for this phone."}
      </Soft>
      {canPush ? (
        <Row>
          <Action does={on ? turnPushOff : turnPushOn}>Turn {on ? "off" : "on"} messages</Action>
        </Row>
      ) : (
        <p>This browser cannot get them. On an iPhone, add this page to the Home Screen, and open it from there.</p>
      )}
    </Card>
  );
}

function Calendar() {
  const url = useCell(calendarUrl);
  const renew = async () => {
    if (url && !(await agrees("Make a new address?", "Calendars that use the old one stop updating.", "Yes, make one")))
      return;
    calendarUrl.set((await api.call("post", "/v1/me/calendar")).url);
  };
  return (
    <Card title="Calendar">
      <Soft>See your shifts in your own calendar. Anyone who has its address can see them too.</Soft>
      {url && <CopyField label="The address to subscribe to" value={url} />}
      <Row>
        {url && (
          <a class="button" href={url.replace(/^https?:/, "webcal:")}>
            Add to calendar
          </a>
        )}
        <Action does={renew}>{url ? "New address" : "Get an address"}</Action>
      </Row>
    </Card>
  );
}

function AnotherDevice() {
  const [invitation, setInvitation] = useState<Schemas["Invitation"] | null>(null);
  return (
    <Card title="Another device">
      <Soft>
        Get a link that signs you in somewhere else, such as this page on an iPhone's Home Screen. It works once, for
        ten minutes.
      </Soft>
      {invitation && <QrCode svg={invitation.qrSvg} label="The link as a QR code" />}
      {invitation && <CopyField label="The link" value={invitation.url} />}
      <Row>
        <Action does={async () => setInvitation(await api.call("post", "/v1/me/invitations"))}>Get a link</Action>
      </Row>
    </Card>
  );
}
