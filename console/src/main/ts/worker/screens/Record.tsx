// What is recorded about the worker, and its reviews.

import { Loaded, useResource } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { Badge, Card, Empty, Folded, Soft, type Tone } from "../../common/ui";
import { money } from "../../common/words";
import { Dispute } from "../cards/parts";
import { attendance, reviews } from "../data";
import { REVIEWED } from "../news";
import { when } from "../shifts";

type Review = Schemas["ReviewNotice"];

const LABELS: Record<Schemas["RoundOnRecord"]["recorded"] | Review["state"], [string, Tone?]> = {
  PRESENT: ["Present", "good"],
  ABSENT: ["Absent", "warn"],
  DAY_OFF: ["Day off"],
  NOT_COUNTED: ["Not counted"],
  OPEN: ["Being checked", "live"],
  APPROVED: ["Approved", "good"],
  REJECTED: ["Not accepted", "bad"],
};

const Label = ({ of }: { of: keyof typeof LABELS }) => <Badge tone={LABELS[of][1]}>{LABELS[of][0]}</Badge>;

export const MyRecord = () => (
  <>
    {useResource(reviews)?.map((review) => (
      <ReviewCard key={review.id} review={review} />
    ))}
    <Loaded from={attendance}>
      {({ sites }) =>
        sites.length === 0 ? (
          <Empty>No attendance is recorded about you.</Empty>
        ) : (
          sites.map((own) => <Attendance key={own.site} {...own} />)
        )
      }
    </Loaded>
  </>
);

const ReviewCard = ({ review }: { review: Review }) => (
  <Card title={`Your ${REVIEWED[review.kind]}`} aside={<Label of={review.state} />}>
    <Soft>
      {when(review)} at {review.site}
      {review.amount > 0 && `, for ${money(review.amount, review.currency)}`}
    </Soft>
    {review.note && <p class="written">{review.note}</p>}
    {review.link && <Soft>{review.link}</Soft>}
    {review.reason && <p class="written">The answer: {review.reason}</p>}
    {review.approvesAt && (
      <Soft>If nobody decides, it is approved on {new Date(review.approvesAt).toLocaleDateString()}.</Soft>
    )}
  </Card>
);

const Attendance = ({ site, summary, rounds }: Schemas["OwnAttendance"]) => (
  <Card title={`Attendance at ${site}`}>
    <Soft>{summary}</Soft>
    {rounds.length > 0 && (
      <Folded title="Shift by shift">
        {rounds.map(({ startsAt, round, recorded }) => (
          <div key={startsAt}>
            <div class="row apart">
              {when({ site, startsAt, localStartsAt: startsAt })}
              <Label of={recorded} />
            </div>
            {round && recorded !== "PRESENT" && <Dispute of={{ site, startsAt, round }} />}
          </div>
        ))}
      </Folded>
    )}
  </Card>
);
