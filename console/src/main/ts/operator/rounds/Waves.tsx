// A round's offers, wave by wave, each with its grounds.
import { Table } from "../../common/layout";
import type { Schemas } from "../../common/schema";
import { Card, Notice, Soft } from "../../common/ui";
import { count, money, number, percent, sum, words } from "../../common/words";
import { inPlainWords } from "../names";
import { State, Who } from "../parts";
import type { RoundView } from "./roll";

export function Waves({ round }: { round: RoundView }) {
  const { offers, hires, accepted, withdrawn } = round.offerTally;
  return (
    <>
      {round.waves.map((wave) => (
        <Wave
          key={wave.decision.wave}
          wave={wave}
          offers={round.offers.filter((offer) => offer.wave === wave.decision.wave)}
          currency={round.totals.currency}
        />
      ))}
      {offers > 0 && (
        <Soft>
          {count(offers, "offer")} led to {count(hires, "hire")}.
          {withdrawn > 0 && ` Of ${accepted} accepted, ${withdrawn} had been withdrawn.`}
        </Soft>
      )}
    </>
  );
}

function Wave({
  wave: { decision, forecasts },
  offers,
  currency,
}: {
  wave: Schemas["WaveRecord"];
  offers: Schemas["Offer"][];
  currency: string;
}) {
  const grounds = `${words(decision.policy)} · ${count(decision.candidates, "candidate")} · model ${decision.modelVersion} · decided in ${decision.solveMillis} ms`;
  return (
    <Card title={`Offers, wave ${decision.wave}`} aside={<Soft>{grounds}</Soft>}>
      {decision.fallback && <Notice tone="warn">The fallback decided this wave. {decision.fallback}</Notice>}
      {decision.staleModel && (
        <Notice tone="warn">The behaviour service was away, so its last known model was used.</Notice>
      )}
      {forecasts.map(
        ({ task, cause }) =>
          cause && (
            <Notice key={task} tone="warn">
              {task} stays open. {cause}
            </Notice>
          ),
      )}
      {forecasts.length > 0 && (
        <Soft>
          Gaps:{" "}
          {forecasts
            .map(
              (gap) =>
                `${gap.task} lacked ${number(gap.missingQuality)}, with a ${percent(gap.coverProbability)} chance to close`,
            )
            .join("; ")}
          .
        </Soft>
      )}
      <Table
        items={offers}
        empty="No offer could help: no worker was free or likely to accept, or too little budget was left."
        columns={[
          ["Worker", ({ proposal }) => <Who id={proposal.worker} />],
          ["Task", ({ proposal }) => proposal.jobs.map(({ task }) => task).join(", ")],
          [
            "Reward",
            ({ proposal }) =>
              money(
                sum(proposal.jobs, ({ reward }) => reward),
                currency,
              ),
            "number",
          ],
          ["Chance of yes", ({ proposal }) => percent(proposal.acceptance), "number"],
          ["State", ({ state }) => <State of={state} />],
          ["Why", ({ proposal }) => inPlainWords(proposal.reason, currency), "prose"],
        ]}
      />
    </Card>
  );
}
