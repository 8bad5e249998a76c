import { Heading } from "../../common/layout";
import { isOperator } from "../account";
import { go, to } from "../address";
import { allSites, workerDocument } from "../catalogue";
import { Creator, Editor } from "../editing/Editor";
import { DATE, LIST, NUMBER, type Spec, TEXT } from "../editing/fields";
import { doubtNames, nameOf } from "../names";

const specs = (): Spec[] => [
  { name: "name", label: "Name", kind: TEXT },
  {
    name: "sites",
    label: "Sites",
    kind: LIST,
    required: !isOperator(),
    hint: `Separated by commas${isOperator() ? "; empty for any" : ""}`,
  },
  {
    name: "hourlyCost",
    label: "Pay for an hour",
    kind: NUMBER,
    hint: "In the site's currency. The site's least pay holds if it is higher.",
  },
  { name: "cost", label: "Pay for a round", kind: NUMBER, hint: "On top of the hours; 1 if empty" },
  { name: "maxHoursPerWeek", label: "Hours in a week", kind: NUMBER, hint: "At most; empty for the site's limit" },
  { name: "joined", label: "First day", kind: DATE },
  { name: "left", label: "Last day", kind: DATE },
  { name: "quality", label: "Quality", kind: NUMBER, hint: "1 counts as one worker" },
  { name: "minProfit", label: "Least profit", kind: NUMBER, hint: "Added to the pay for each round" },
];

function show(id: string): void {
  doubtNames();
  go(to`/workers/${id}`);
}

export function NewPerson() {
  const sites = allSites().map(({ id }) => id);
  return (
    <>
      <Heading title="Add a worker" />
      <Creator
        documentOf={workerDocument}
        specs={specs()}
        usual={{ cost: 0, sites: sites.length === 1 ? sites : [] }}
        done={show}
      />
    </>
  );
}

export const EditPerson = ({ id }: { id: string }) => (
  <>
    <Heading title={`Edit ${nameOf(id)}`} />
    <Editor document={workerDocument(id)} specs={specs()} done={() => show(id)} />
  </>
);
