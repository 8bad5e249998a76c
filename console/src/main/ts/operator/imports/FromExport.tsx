// From an attendance export to a site's history. For a new site, setting up its week follows.
import { useEffect, useState } from "preact/hooks";
import { agrees, toast } from "../../common/dialogs";
import { Check, Field, FieldGrid, type Fields, Form } from "../../common/forms";
import { Heading } from "../../common/layout";
import { ONCE, refreshAll } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { Action, Card, Notice, Row, Soft } from "../../common/ui";
import { go, to } from "../address";
import { allSites, siteCalled, siteDocument, tasksAt } from "../catalogue";
import { Load } from "../load";
import { someOf } from "../names";
import { Mapping } from "./Mapping";
import { check, DropZone, type Options, Progress, type Reading, send } from "./reading";
import { asHistory, atSite, type Recognised, recognise, reportOf } from "./recognise";

export function FromExport() {
  const [dropped, setDropped] = useState<{ file: File; turn: number } | null>(null);
  return (
    <>
      <Heading
        title="Plan from an export"
        note="Nothing is stored until you press Import, and an import can be undone."
      />
      <DropZone
        title="Drop your attendance export here, or choose it"
        hint="A register, a sign-in table, a door clock's log, a time tracker's report. Text, xlsx, xls or ods, as it was saved."
        take={([file]) => file && setDropped({ file, turn: (dropped?.turn ?? 0) + 1 })}
      />
      <datalist id="sites">
        {allSites().map(({ id }) => (
          <option key={id} value={id} />
        ))}
      </datalist>
      {dropped && (
        <Load key={dropped.turn} by={() => recognise(dropped.file)} every={ONCE}>
          {(first) => <Checking file={dropped.file} first={first} />}
        </Load>
      )}
    </>
  );
}

function Checking({ file, first }: { file: File; first: Recognised }) {
  const [options, setOptions] = useState(first.options);
  const [last, setLast] = useState<{ of: Options; reading: Reading } | null>(null);
  // The last reading stays on the screen meanwhile, so that whoever has moved on to the next field can go on typing.
  useEffect(() => {
    let wanted = Boolean(options.site);
    if (wanted) check(asHistory(file), options).then((reading) => wanted && setLast({ of: options, reading }));
    return () => {
      wanted = false;
    };
  }, [file, options]);
  if (!options.site) return <WhichSite choose={(site) => setOptions(atSite(options, site))} />;
  if (!last) return <Progress />;
  const { refusal } = last.reading;
  const report = reportOf(last.reading);
  const understood = report?.export;
  const edit = (edited: Options) =>
    setOptions(edited.site === options.site ? edited : atSite(edited, edited.site ?? ""));
  return (
    <>
      {first.like && (
        <Notice tone="live">
          This is read as import {first.like.id} was, which had the same columns.
          {first.like.options.year && ` Check that ${first.like.options.year} is still the year.`}
        </Notice>
      )}
      {report && understood && <Mapping report={report} understood={understood} change={edit} />}
      {last.of !== options ? (
        <Progress />
      ) : refusal ? (
        !report?.problemCount && (
          <>
            <Notice tone="bad">{refusal.message}</Notice>
            {!understood && (
              <Row>
                <Action does={() => setOptions({ ...first.options, site: "" })}>Start again</Action>
              </Row>
            )}
          </>
        )
      ) : (
        understood && <Importing file={file} site={options.site} understood={understood} />
      )}
    </>
  );
}

const WhichSite = ({ choose }: { choose: (site: string) => void }) => (
  <Card title="Which site is this file for?">
    <Soft>Its workers do not show that. Choose one of your sites, or name a new one.</Soft>
    <Form submit="Continue" does={(field) => choose(field("site"))}>
      <FieldGrid>
        <Field label="Site" name="site" list="sites" required maxLength={128} autocomplete="off" />
      </FieldGrid>
    </Form>
  </Card>
);

function Importing({ file, site, understood }: { file: File; site: string; understood: Schemas["Export"] }) {
  const isNew = !siteCalled(site);
  const others = allSites().map(({ id }) => id);
  const store = async (field: Fields) => {
    const known = `There is no site called “${site}”. Yours are: ${someOf(others)}.`;
    if (isNew && others.length > 0 && !(await agrees(`Make a new site, ${site}?`, known, "Yes, make it"))) return;
    await send(asHistory(file), understood.options, false);
    if (field("booked")) await siteDocument(site).patch({ absence: "BOOKED" });
    const [tasks] = await Promise.all([tasksAt(site), refreshAll()]);
    toast(
      tasks.length > 0
        ? "Imported. The risks now learn from it, and so does the next plan."
        : "Imported. Next, set up the week.",
    );
    go(tasks.length > 0 ? to`/sites/${site}` : to`/sites/${site}/shifts`);
  };
  return (
    <Card title={isNew ? `Start a new site, ${site}` : `Add it to the history of ${site}`}>
      <Form submit="Import" does={store}>
        {isNew && understood.marks.some(({ present }) => !present) && (
          <div>
            <Check name="booked">People come only when they are booked, and this file marks each who stayed away</Check>
            <Soft>
              Without this, anyone who is not there counts as absent, booked or not. That is safe, but books more people
              over time.
            </Soft>
          </div>
        )}
      </Form>
    </Card>
  );
}
