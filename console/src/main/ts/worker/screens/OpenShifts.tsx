import { problemOf } from "../../common/api";
import { toast } from "../../common/dialogs";
import { change, Loaded, useResource } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { mondayOf } from "../../common/time";
import { Action, Badge, Card, Empty, Notice, Row } from "../../common/ui";
import { groupBy } from "../../common/words";
import { api } from "../account";
import { Where } from "../cards/parts";
import { Clocks, ShiftLine } from "../cards/ShiftRow";
import { contracts, openShifts } from "../data";
import { when } from "../shifts";
import { nameOfWeek } from "./Week";

export const OpenShifts = () => (
  <>
    {useResource(contracts)?.some(({ consent }) => consent === "PENDING") && (
      <Notice tone="live">A contract is waiting for your answer under Week. It may hold some of these shifts.</Notice>
    )}
    <Loaded from={openShifts}>
      {(shifts) =>
        shifts.length === 0 ? (
          <Empty>
            No shift needs you just now. One appears here when a site is short of people at a time when you are
            available.
          </Empty>
        ) : (
          groupBy(shifts, (shift) => mondayOf(shift.localStartsAt)).map(([monday, own]) => (
            <Card key={monday} title={nameOfWeek(monday, own)}>
              <Clocks of={own} />
              {own.map((shift) => (
                <div key={shift.id} class="shift stack">
                  <ShiftLine shift={shift}>{shift.handOver && <Badge>From a colleague</Badge>}</ShiftLine>
                  <Where tasks={shift.directions} />
                  <Row>
                    <Action does={() => claim(shift)} primary>
                      Claim
                    </Action>
                  </Row>
                </div>
              ))}
            </Card>
          ))
        )
      }
    </Loaded>
  </>
);

async function claim(shift: Schemas["OpenShift"]): Promise<void> {
  try {
    await change(api.call("post", "/v1/me/open-shifts/{shift}/claim", { path: { shift: shift.id } }));
    toast(`It is yours: ${when(shift)}.`);
  } catch (failure) {
    throw problemOf(failure).status === 404 ? new Error("This shift is no longer open.") : failure;
  }
}
