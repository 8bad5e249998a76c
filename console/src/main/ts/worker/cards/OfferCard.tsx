import type { Schemas } from "../../common/schema";
import { Action, Card, Row, Soft } from "../../common/ui";
import { money } from "../../common/words";
import { report } from "../reports";
import { titleOfWork, when } from "../shifts";
import { Countdown, Where, WhyThisPay } from "./parts";

export function OfferCard({ offer }: { offer: Schemas["OfferNotice"] }) {
  const answer = (accept: boolean) => report("offer-answer", offer, { offer: offer.offer, accept });
  return (
    <Card title={`An offer: ${titleOfWork(offer)}`} aside={<Countdown to={offer.expiresAt} />}>
      <p class="amount">{money(offer.reward, offer.currency)}</p>
      <p>{when(offer)}</p>
      <Soft>
        At {offer.site}
        {offer.distance !== null && `, ${offer.distance.toFixed(1)} km away`}.
        {offer.kind === "PAIR" && " You can take one of two offers."}
      </Soft>
      <Where tasks={offer.tasks} />
      {offer.state === "APPLIED" ? (
        <Soft>You have applied. Places are drawn when the time is up.</Soft>
      ) : (
        <Row>
          <Action does={() => answer(false)}>Decline</Action>
          <Action does={() => answer(true)} primary>
            Accept
          </Action>
        </Row>
      )}
      <WhyThisPay reason={offer.priceReason} />
    </Card>
  );
}
