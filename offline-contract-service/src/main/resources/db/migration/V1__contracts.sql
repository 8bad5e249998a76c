-- Imported rows, and the attendance of settled rounds.
create table history (
    site           text collate "C" not null,
    round_start    timestamptz not null,
    worker         text collate "C" not null,
    offset_seconds integer not null,
    workload       double precision,
    present        boolean not null,
    primary key (site, round_start, worker)
);

-- The behaviour service keeps the offers. This only tells a repeated import from a new one.
create table imported_offers (
    id     uuid primary key,
    worker text not null
);

create table plans (
    id             text primary key,
    position       bigint generated always as identity unique,
    site           text not null,
    state          text not null,
    request        text not null,
    created_at     timestamptz not null,
    attempt        integer not null default 0,
    lease_until    timestamptz,
    stop_requested boolean not null default false,
    progress       text,
    basis          text,
    result         text,
    failure        text,
    signed_at      timestamptz
);
create index plans_by_site on plans (site, position);
create index unfinished_plans on plans (position) where state in ('QUEUED', 'RUNNING');

create table contracts (
    id            text primary key,
    position      bigint generated always as identity unique,
    plan          text not null references plans,
    site          text not null,
    task          text not null,
    worker        text not null,
    terms         text not null,
    signed_at     timestamptz not null,
    terminated_at timestamptz
);
create unique index one_contract_at_a_site on contracts (site, worker) where terminated_at is null;
create index contracts_by_site on contracts (site, position);
create index contracts_by_worker on contracts (worker, position);

-- What the last signed plan promised for each task, and what the rounds since have shown.
create table promises (
    site       text collate "C" not null,
    task       text collate "C" not null,
    plan       text not null references plans,
    since      timestamptz not null,
    guaranteed boolean not null,
    promised   double precision not null,
    voided     text,
    rounds     integer not null default 0,
    shortfalls integer not null default 0,
    primary key (site, task)
);
