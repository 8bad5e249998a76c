-- A request that came with an Idempotency-Key, and its first reply once there is one.
create table idempotent_requests (
    caller       text not null,
    key          text not null,
    fingerprint  text not null,
    request_id   text not null,
    started_at   timestamptz not null,
    status       integer,
    content_type text,
    location     text,
    body         text,
    primary key (caller, key)
);
create index idempotent_requests_by_age on idempotent_requests (started_at);

-- What each worker's stream carries. The position is the id of the server-sent event.
create table stream_events (
    position  bigint generated always as identity,
    worker    text not null,
    type      text not null,
    data      text not null,
    stored_at timestamptz not null default now(),
    primary key (worker, position)
);
create index stream_events_by_age on stream_events using brin (stored_at);
