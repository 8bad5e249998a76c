import { Heading } from "../../common/layout";
import { go, to } from "../address";
import { type Site, siteDocument } from "../catalogue";
import { Creator } from "../editing/Editor";
import { CURRENCY, oneOf, ownZone, PERCENT, type Spec, ZONE } from "../editing/fields";

const SPECS: Spec[] = [
  { name: "timeZone", label: "Time zone", kind: ZONE, hint: "Such as Europe/Paris" },
  { name: "currency", label: "Currency", kind: CURRENCY, hint: "Such as EUR" },
  {
    name: "absence",
    label: "Who comes to work?",
    kind: oneOf([
      ["BOOKED", "Only those who are booked"],
      ["ANY", "Anyone who likes"],
    ]),
    hint: "If anyone may, then whoever stays away counts as absent",
  },
  {
    name: "expectedAttendance",
    label: "Share who turn up, in %",
    kind: PERCENT,
    hint: "Your guess. What really happens soon outweighs it.",
  },
];

export function NewSite() {
  const usual: Partial<Site> = { timeZone: ownZone(), currency: "USD", absence: "BOOKED", expectedAttendance: 0.9 };
  return (
    <>
      <Heading title="Add a site" note="Next come its shifts, how many each needs, and its people." />
      <Creator
        documentOf={siteDocument}
        idLabel="Name"
        specs={SPECS}
        usual={usual}
        done={(id) => go(to`/sites/${id}/shifts`)}
      />
    </>
  );
}
