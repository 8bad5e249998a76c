import { useRef } from "preact/hooks";
import { useCell } from "../../common/cell";
import { agrees, toast } from "../../common/dialogs";
import { fieldsOf } from "../../common/forms";
import type { Schemas } from "../../common/schema";
import { Action, Badge, Card, Folded, Notice, Row, Soft, type Tone } from "../../common/ui";
import { money } from "../../common/words";
import { serverNow } from "../data";
import { isWaiting, report, reportWhenAble, waiting } from "../reports";
import { titleOfWork, when } from "../shifts";
import { ProofFields, Where, WhyThisPay } from "./parts";

type Work = Schemas["AssignmentNotice"];

/** In the API, PAID means that the pay is in the ledger. Here it would be taken for money in the bank. */
const STANDING: Record<Work["state"], [string, Tone?]> = {
  ASSIGNED: ["Your job", "live"],
  COMPLETED: ["Pay on its way", "good"],
  PAID: ["Earned", "good"],
  NO_SHOW: ["Not marked as done", "bad"],
  WITHDRAWN: ["You withdrew"],
  REJECTED: ["Not accepted", "bad"],
  STANDBY: ["You may go home", "live"],
};

export const Standing = ({ of }: { of: Work }) => <Badge tone={STANDING[of.state][1]}>{STANDING[of.state][0]}</Badge>;

export const Withdraw = ({ from }: { from: { site: string; startsAt: string; round: string } }) => (
  <Action
    does={async () =>
      (await agrees(
        "Withdraw from this shift?",
        "You are not paid for it, and cannot come back to it. It does not count against you.",
        "Yes, withdraw",
      )) && report("withdrawal", from, {})
    }
  >
    Withdraw
  </Action>
);

export function WorkCard({ work }: { work: Work }) {
  const proof = useRef<HTMLFormElement>(null);
  const unsent = isWaiting(useCell(waiting), "completion", work);
  const complete = async () => {
    if (!proof.current?.checkValidity()) throw new Error("The link under Add proof must start with https://.");
    const field = fieldsOf(proof.current);
    const early = serverNow() < Date.parse(work.startsAt);
    if (
      early &&
      !(await agrees("Done already?", `This shift has not started yet. It is on ${when(work)}.`, "Yes, it is done"))
    )
      return;
    if (await reportWhenAble("completion", work, { note: field("note"), link: field("link") })) {
      toast(`Thank you. ${money(work.reward, work.currency)} is on its way.`);
    }
  };
  return (
    <Card title={titleOfWork(work)} aside={<Standing of={work} />}>
      <p>{when(work)}</p>
      <Soft>
        {money(work.reward, work.currency)} at {work.site}
        {work.distance !== null && `, ${work.distance.toFixed(1)} km away`}
      </Soft>
      {work.state === "STANDBY" && (
        <Notice tone="live">
          There are enough people, so you get this pay for standing by. You may be called back.
        </Notice>
      )}
      <Where tasks={work.tasks} />
      {work.state === "ASSIGNED" && unsent && (
        <Notice tone="warn">Marked as done. It is sent as soon as there is a signal.</Notice>
      )}
      {work.state === "ASSIGNED" && !unsent && (
        <>
          <Folded title="Add proof">
            <form ref={proof} class="stack" onSubmit={(event) => event.preventDefault()}>
              <ProofFields label="A note (optional)" />
            </form>
          </Folded>
          <Row>
            <Withdraw from={work} />
            <Action does={complete} primary>
              Mark as done
            </Action>
          </Row>
        </>
      )}
      <WhyThisPay reason={work.priceReason} />
    </Card>
  );
}
