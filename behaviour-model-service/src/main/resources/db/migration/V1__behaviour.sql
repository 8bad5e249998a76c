-- Each offer that has ended, numbered in the order of learning.
create table answers (
    position bigint primary key,
    worker   text collate "C" not null,
    offer    json not null
);
create index answers_by_worker on answers (worker, position);

-- The last position given out. It is the model's version, and an erasure does not lower it.
create table answers_learned (count bigint not null);
insert into answers_learned values (0);

-- The crowd's model, as fitted when so many answers had come.
create table models (
    version    bigint primary key,
    fitted_at  timestamptz not null,
    population json not null
);

-- Each worker's most recent assignments, and the share of the agreed quality that came of each.
create table deliveries (
    worker   text collate "C" not null,
    position bigint generated always as identity,
    delivery jsonb not null,
    primary key (worker, position)
);

create table track_records (
    worker text collate "C" primary key,
    fit    jsonb not null
);
