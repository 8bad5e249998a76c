-- A contract keeps the currency that it was signed in.
alter table contracts add column currency text;
update contracts c set currency = coalesce(
    (select body ->> 'currency' from catalogue where key like 'site/%' and body ->> 'id' = c.site), 'USD');
alter table contracts alter column currency set not null;

-- What is known of a past round beyond its rows: that it was played here, that an outage spoiled its check-in, and whether
-- an operator wants it learned from. Before this table, a start that is not a whole minute shows a round that was played.
create table past_rounds (
    site        text collate "C" not null,
    round_start timestamptz not null,
    played      boolean not null default false,
    disrupted   boolean not null default false,
    counted     boolean,
    primary key (site, round_start)
);
insert into past_rounds (site, round_start, played)
select distinct site, round_start, true from history where round_start <> date_trunc('minute', round_start);

-- What each round adds to a promise's record, so that it can be taken out again, or put in later. One that is
-- 'counted' is in the record, but moves the aim only if it is also 'learned'.
create table observations (
    site        text collate "C" not null,
    round_start timestamptz not null,
    task        text collate "C" not null,
    since       timestamptz not null,
    fell_short  boolean not null,
    promised    double precision not null,
    forecast    double precision not null,
    counted     boolean not null default false,
    learned     boolean not null default false,
    primary key (site, round_start, task)
);
create index unlearned_observations on observations (site, task) where counted and not learned;

-- The crew or the task has changed, and the risk is yet to be worked out again.
alter table promises add column stale boolean not null default false;
