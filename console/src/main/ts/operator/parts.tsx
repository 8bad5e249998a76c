// Pieces that several screens show.
import { useEffect, useState } from "preact/hooks";
import { urlOf } from "../common/api";
import { Field, Select } from "../common/forms";
import { Badge, type Parent, type Tone } from "../common/ui";
import { words } from "../common/words";
import { api, isOperator } from "./account";
import { to } from "./address";
import { allSites } from "./catalogue";
import { nameOf } from "./names";

const TYPING_MILLIS = 200;

const TONES: [Tone, string[]][] = [
  ["good", ["SETTLED", "SIGNED", "ACCEPTED", "PAID", "APPROVED", "DELIVERED", "JOINS", "GAINS_SHIFTS"]],
  ["live", ["CHECK_IN", "RECRUITING", "WORKING", "QUEUED", "RUNNING", "READY", "OPEN", "APPLIED", "PENDING"]],
  ["warn", ["EXPIRED", "DECLINED", "TO_PAY", "LAPSES"]],
  ["bad", ["FAILED", "REJECTED"]],
];

export const State = ({ of }: { of: string }) => (
  <Badge tone={TONES.find(([, names]) => names.includes(of))?.[0]}>{words(of).replace("Check in", "Check-in")}</Badge>
);

export const Who = ({ id }: { id: string }) => (
  <a href={to`/workers/${id}`} title={id}>
    {nameOf(id)}
  </a>
);
/** For a reply that has the name already. */
export const PersonLink = ({ id, name }: { id: string; name: string | null }) => (
  <a href={to`/workers/${id}`}>{name ?? id}</a>
);

export const SiteLink = ({ id }: { id: string }) => <a href={to`/sites/${id}`}>{id}</a>;

export const LinkButton = ({ href, primary, children }: Parent & { href: string; primary?: boolean }) => (
  <a class={primary ? "button primary" : "button"} href={href}>
    {children}
  </a>
);

type Tab = [address: string, label: string];

export const Tabs = ({ label, tabs, current }: { label: string; tabs: (Tab | false)[]; current: string }) => (
  <nav class="tabs unprinted" aria-label={label}>
    {tabs.map(
      (tab) =>
        tab && (
          <a key={tab[0]} href={tab[0]} aria-current={tab[1] === current ? "page" : undefined}>
            {tab[1]}
          </a>
        ),
    )}
  </nav>
);

/** What a worker wrote and linked to. Only a web address can be opened, and it is shown in full. */
export const Proof = ({ note, link }: { note: string | null; link: string | null }) => (
  <>
    {note && <p class="written">{note}</p>}
    {link && (
      <p>
        {/^https?:\/\//i.test(link) ? (
          <a href={link} target="_blank" rel="noopener noreferrer">
            {link}
          </a>
        ) : (
          link
        )}
      </p>
    )}
  </>
);

interface SiteSelectProps {
  chosen?: string;
  onPick?: (site: string) => void;
  /** Whether all sites at once are for an operator alone. */
  guarded?: boolean;
}

export function SiteSelect({ guarded, ...select }: SiteSelectProps) {
  const each = allSites().map(({ id }) => [id, id] as const);
  return (
    <Select
      label="Site"
      name="site"
      choices={guarded && !isOperator() ? each : [["", "All sites"], ...each]}
      {...select}
    />
  );
}

/** A search field, and its words once the typing has paused. */
export function useSearch(label = "Find") {
  const [typed, setTyped] = useState("");
  const [search, setSearch] = useState("");
  useEffect(() => {
    const timer = setTimeout(setSearch, TYPING_MILLIS, typed.trim());
    return () => clearTimeout(timer);
  }, [typed]);
  const field = (
    <Field
      label={label}
      type="search"
      placeholder="Part of a name or an id"
      maxLength={200}
      value={typed}
      onInput={(event) => setTyped(event.currentTarget.value)}
    />
  );
  return [search, field, () => setTyped("")] as const;
}

export async function download(name: string, type: string, ...address: Parameters<typeof urlOf>): Promise<void> {
  const reply = await api.open(urlOf(...address), { headers: { Accept: type } });
  const href = URL.createObjectURL(await reply.blob());
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
