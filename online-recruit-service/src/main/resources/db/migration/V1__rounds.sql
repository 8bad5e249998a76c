create extension if not exists btree_gist;

-- A round's terms and its events are the record. The other columns follow from them, for lists and timers.
create table round_terms (
    round text primary key,
    terms text not null
);

create table rounds (
    id              text primary key references round_terms,
    position        bigint generated always as identity unique,
    site            text not null,
    starts_at       timestamptz not null,
    ends_at         timestamptz not null,
    currency        text not null,
    task_count      integer not null,
    version         integer not null default 0,
    phase           text not null default 'CHECK_IN',
    deadline        timestamptz,
    wake_at         timestamptz,
    present_count   integer not null default 0,
    offer_count     integer not null default 0,
    covered_count   integer not null default 0,
    paid_cents      bigint not null default 0,
    events_applied  bigint not null default 0,
    events_late     bigint not null default 0,
    events_rejected bigint not null default 0
);
create unique index one_round_at_a_time on rounds (site, starts_at) where phase <> 'CANCELLED';
create index rounds_by_site on rounds (site, position);
create index live_rounds on rounds (wake_at) where wake_at is not null;

-- The events of one transaction, as JSON.
create table round_events (
    round   text not null references round_terms,
    version integer not null,
    events  text not null,
    primary key (round, version)
);

create table time_claims (
    worker text collate "C" not null,
    round  text not null,
    during tstzrange not null,
    primary key (round, worker),
    exclude using gist (worker with =, during with &&)
);

-- The latest notice of each offer and assignment, for its worker to fetch.
create table notices (
    position bigint generated always as identity,
    worker   text not null,
    round    text not null,
    offer    integer not null, -- 0 for the assignment
    live     boolean not null,
    body     json not null,
    primary key (worker, round, offer)
);

create table payments (
    id         bigint generated always as identity primary key,
    round      text not null references round_terms,
    site       text not null,
    task       text not null,
    worker     text,
    kind       text not null,
    cents      bigint not null,
    currency   text not null,
    paid_at    timestamptz not null,
    note       text,
    request_id text unique
);
create unique index paid_once on payments (round, task, worker) where kind in ('CONTRACT', 'OFFER');
create index payments_by_round on payments (round, id);
create index payments_by_worker on payments (worker, id);
create index payments_by_site on payments (site, id);

-- Erasing a person may change whom a line names and its note. Nothing may change what it says was paid.
create function refuse_change() returns trigger language plpgsql as $$
begin
    raise exception 'The ledger only grows. Add an adjustment instead.' using errcode = 'restrict_violation';
end $$;
create trigger ledger_only_grows
    before delete or truncate or update of id, round, site, task, kind, cents, currency, paid_at on payments
    for each statement execute function refuse_change();

-- What the behaviour service last said for each site, for when it is away.
create table last_models (
    site text primary key,
    body text not null
);

-- These are written while offers wait, and PostgreSQL's usual compression is slow.
do $$ begin
    alter table round_events alter events set compression lz4;
    alter table last_models alter body set compression lz4;
exception when feature_not_supported then
    alter table round_events alter events set storage external;
    alter table last_models alter body set storage external;
end $$;
