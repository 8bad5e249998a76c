-- A row for each record that was consumed, written with the state that it changed.
create table inbox (
    sender      text collate "C" not null,
    id          text collate "C" not null,
    fate        text not null default 'APPLIED',
    reason      text,
    received_at timestamptz not null default now(),
    primary key (sender, id)
);
create index inbox_by_age on inbox using brin (received_at);

-- Records still to be published, as JSON, written with the state that they report.
create table outbox (
    position bigint generated always as identity primary key,
    time     timestamptz not null,
    bundle   text not null
);

-- Offers wait while this is written, and PostgreSQL's usual compression is slow.
do $$ begin
    alter table outbox alter bundle set compression lz4;
exception when feature_not_supported then
    alter table outbox alter bundle set storage external;
end $$;

-- Documents under the keys of the compacted topics: the originals in the offline service, and copies elsewhere.
create table catalogue (
    key  text collate "C" primary key,
    body jsonb not null
);
