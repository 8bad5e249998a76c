-- Invitations, sessions and calendar feeds, each under the SHA-256 of its secret.
-- 'leaves_at' is when its worker's last day is over.
create table credentials (
    digest     text collate "C" primary key,
    position   bigint generated always as identity,
    kind       text not null,
    worker     text not null,
    created_at timestamptz not null,
    expires_at timestamptz not null,
    leaves_at  timestamptz
);
create index credentials_by_worker on credentials (worker, kind, position);

-- The public half of the key with which each gateway signs its passes. The other half never leaves its memory.
create table pass_keys (
    id      text primary key,
    jwk     jsonb not null,
    seen_at timestamptz not null default now()
);

-- The keys by which push services know this installation. There is more than one only if the encryption key has changed.
create table push_keys (
    position bigint generated always as identity primary key,
    secret   text not null
);

-- One for each browser. 'session' is null for a worker who signed in with a JWT.
-- At 'look_at' its worker's schedule is next read, for reminders. 'reminded' lists the coming bookings that have had one.
create table push_subscriptions (
    id          text primary key,
    worker      text not null,
    session     text collate "C" references credentials on delete cascade,
    endpoint    text not null,
    p256dh      text not null,
    auth        text not null,
    created_at  timestamptz not null,
    leaves_at   timestamptz,
    look_at     timestamptz not null,
    reminded    jsonb not null default '[]'
);
create index push_subscriptions_by_worker on push_subscriptions (worker);
create index push_subscriptions_by_session on push_subscriptions (session);
create index push_subscriptions_by_look on push_subscriptions (look_at);

-- What is still to be sent. A message that is being sent is due again when its sender is taken for dead.
create table push_messages (
    position     bigint generated always as identity primary key,
    subscription text not null references push_subscriptions on delete cascade,
    payload      text not null,
    due_at       timestamptz not null,
    expires_at   timestamptz not null,
    tries        integer not null default 0
);
create index push_messages_by_subscription on push_messages (subscription, position);
