import { agrees, toast } from "../../common/dialogs";
import { change, useResource } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { date, weekday } from "../../common/time";
import { Action, Badge, Card, Row, Soft } from "../../common/ui";
import { count, money } from "../../common/words";
import { api } from "../account";
import { profile } from "../data";
import { hours, titleOf, zoneOf } from "../shifts";
import { Where, WhyThisPay } from "./parts";

type Contract = Schemas["SignedContract"];

/** What, where, when, and the pay for a usual week. */
export function ContractCard({ contract }: { contract: Contract }) {
  const week = useResource(profile)?.contracts.find((each) => each.contract === contract.id);
  if (!week) return null;
  const { site, currency } = contract;
  const pending = contract.consent === "PENDING";
  const more = contract.shifts.some((shift) => shift.pending);
  const tasks = contract.task ? [contract.task] : Object.keys(contract.tasks);
  const [first] = week.rounds;
  return (
    <Card title={pending ? `${more ? "New shifts" : "A contract"} for you at ${site}` : `Your contract at ${site}`}>
      <p class="job">{titleOf(tasks, week.tasks)}</p>
      <Where tasks={week.tasks} />
      {first ? (
        <>
          <ul class="lines">
            {week.rounds.map((round) => (
              <li key={round.startsAt}>
                <span>
                  {weekday(round.localStartsAt)} {hours({ ...round, site })}{" "}
                  {more && round.pending && <Badge tone="live">New</Badge>}
                </span>
                {money(round.payment, currency)}
              </li>
            ))}
            <li class="total">
              <span>A usual week, {count(week.hours, "hour")}</span>
              {money(week.pay, currency)}
            </li>
          </ul>
          {zoneOf({ ...first, site }) && <Soft>Times are on the site's clock{zoneOf({ ...first, site })}.</Soft>}
        </>
      ) : (
        <p>
          {contract.wage ? "Up to " : ""}
          {money(contract.payment, currency)} for each shift. There are no weekly hours to show, so ask the site when
          its shifts are.
        </p>
      )}
      <Soft>You are paid for the shifts that you work. {term(contract)}</Soft>
      {pending && <Answers contract={contract} what={more ? "these shifts" : "contract"} more={more} />}
      <WhyThisPay reason={contract.priceReason} />
    </Card>
  );
}

const term = ({ from, until }: Contract) =>
  `It runs ${from ? `from ${date(from)} ` : ""}${until ? `until ${date(until)}` : "with no end date"}.`;

function Answers({ contract, what, more }: { contract: Contract; what: string; more: boolean }) {
  const path = { contract: contract.id };
  const decline = async () =>
    (await agrees(
      `Decline ${more ? what : "this contract"}?`,
      more ? "You keep your other shifts." : "You cannot change your answer.",
      "Yes, decline",
    )) && change(api.call("post", "/v1/me/contracts/{contract}/decline", { path }));
  const accept = async () => {
    await change(api.call("post", "/v1/me/contracts/{contract}/accept", { path }));
    toast("Accepted. The shifts are in your week.");
  };
  return (
    <Row>
      <Action does={decline}>Decline</Action>
      <Action does={accept} primary>
        Accept {what}
      </Action>
    </Row>
  );
}
