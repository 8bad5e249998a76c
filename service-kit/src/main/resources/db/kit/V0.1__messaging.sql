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

-- A row for each record still to be published, written with the state that it reports.
create table outbox (
    position    bigint generated always as identity primary key,
    topic       text not null,
    key         text not null,
    id          text not null,
    type        text not null,
    time        timestamptz not null,
    traceparent text,
    data        text
);

-- Documents under the keys of the compacted topics: the originals in the offline service, and copies elsewhere.
create table catalogue (
    key  text collate "C" primary key,
    body jsonb not null
);
