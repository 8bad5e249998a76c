import { Loaded, useResource } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { date } from "../../common/time";
import { Action, Card, Empty, Notice, Row, Soft } from "../../common/ui";
import { amounts, money, totals } from "../../common/words";
import { Dispute, WhyThisPay } from "../cards/parts";
import { Standing } from "../cards/WorkCard";
import { pay, reviews } from "../data";
import { report } from "../reports";
import { titleOfWork, when } from "../shifts";

export function Pay() {
  const allReviews = useResource(reviews)?.filter(({ kind }) => kind !== "CHECK_IN") ?? [];
  return (
    <Loaded from={pay}>
      {({ owed, paidOut, carried, work, corrections }) => {
        const done = work.filter(({ state }) => state === "COMPLETED" || state === "STANDBY");
        return (
          <>
            <ul class="card lines">
              <Figure
                label="On its way"
                note="For finished work, until it is confirmed"
                sums={totals(done, ({ reward }) => reward)}
              />
              <Figure label="Owed to you" note="Confirmed, and in your next payout" sums={owed} />
              <Figure label="Paid out" note="All that has been sent to you" sums={paidOut} />
            </ul>
            {Object.keys(carried).length > 0 && (
              <Notice tone="warn">
                Corrections have left you at {amounts(carried, "")}. That is set against your next payout.
              </Notice>
            )}
            {[...corrections].reverse().map((line) => (
              <Card key={line.id} title="Correction" aside={<strong>{money(line.amount, line.currency)}</strong>}>
                <Soft>
                  For {date(line.workDay)} at {line.site}
                  {line.carried && ", carried to a later payout"}
                </Soft>
                <p class="written">{line.note}</p>
              </Card>
            ))}
            {work.map((each) => (
              <PastWork key={each.round} work={each} reviews={allReviews.filter(({ round }) => round === each.round)} />
            ))}
            {work.length === 0 && <Empty>You have had no work yet.</Empty>}
          </>
        );
      }}
    </Loaded>
  );
}

const Figure = ({ label, note, sums }: { label: string; note: string; sums: Record<string, number> }) => (
  <li>
    <span class="what">
      <strong>{label}</strong>
      <span class="soft">{note}</span>
    </span>
    <span class="amount">{amounts(sums, "–")}</span>
  </li>
);

function PastWork({ work, reviews }: { work: Schemas["AssignmentNotice"]; reviews: Schemas["ReviewNotice"][] }) {
  const inReview = reviews.some(({ state }) => state === "OPEN");
  const over = ["PAID", "NO_SHOW", "REJECTED", "WITHDRAWN"].includes(work.state);
  return (
    <Card title={titleOfWork(work)} aside={<Standing of={work} />}>
      <Soft>
        {when(work)} at {work.site}
      </Soft>
      <strong>{money(work.reward, work.currency)}</strong>
      {inReview && <Notice tone="live">Someone is checking what you sent. The answer will be in your news.</Notice>}
      {reviews
        .filter(({ state }) => state === "REJECTED")
        .map(({ id, reason }) => (
          <p key={id} class="written">
            Not accepted: {reason}
          </p>
        ))}
      {work.state === "NO_SHOW" && reviews.length === 0 && (
        <Row>
          <Action does={() => report("completion", work, {})}>I did this work</Action>
        </Row>
      )}
      <div>
        <WhyThisPay reason={work.priceReason} />
        {over && !inReview && <Dispute of={work} />}
      </div>
    </Card>
  );
}
