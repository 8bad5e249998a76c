-- A pooled contract has no task. One with a term lapses, and stays on the topic a while longer, for rounds of its days
-- that are opened late. A worker's renewal is signed while the contract before it still runs.
alter table contracts
    alter column task drop not null,
    add column first_day date,
    add column last_day  date,
    add column lapsed    boolean not null default false,
    add column published boolean not null default true;
update contracts set published = false where terminated_at is not null;
drop index one_contract_at_a_site;
create unique index one_contract_for_a_term on contracts (site, worker, coalesce(first_day, '-infinity'))
    where terminated_at is null;
create index published_terms on contracts (site, last_day) where published and last_day is not null;

-- A signed plan keeps what its renewal turns on: its first day, the first day on which one of its crew has lapsed, and
-- the first day of the last renewal that was drafted for it.
alter table plans
    add column renews      text references plans,
    add column shortage    text,
    add column first_day   date,
    add column first_lapse date,
    add column drafted_for date;
update plans set first_day = coalesce(cast(cast(request as json) ->> 'from' as date), cast(signed_at at time zone 'UTC' as date))
    where state = 'SIGNED';
create unique index one_renewal_is_signed on plans (renews) where state = 'SIGNED';
create index drafts_by_renewed_plan on plans (renews) where renews is not null;
create index signed_plans on plans (site, signed_at desc, position desc) where state = 'SIGNED';

-- 'expected' sums the risks that the rounds were promised, which change at each renewal, and 'foretold' the same before
-- they were corrected by this record. 'turns_missed' counts shortfalls even once a promise is void, since a pool's tasks
-- go on taking turns.
alter table promises
    add column risk_limit   double precision,
    add column expected     double precision not null default 0,
    add column forecast     double precision not null default 0,
    add column foretold     double precision not null default 0,
    add column turns_missed integer not null default 0;
update promises p set expected = promised * rounds, forecast = promised, foretold = promised * rounds,
    turns_missed = shortfalls, risk_limit = coalesce(
    (select cast(cast(request as json) ->> 'maxShortfallRisk' as double precision) from plans where id = p.plan),
    (select cast(body ->> 'maxShortfallRisk' as double precision) from catalogue
        where key like 'task/%' and body ->> 'site' = p.site and body ->> 'id' = p.task),
    promised);
alter table promises alter column risk_limit set not null;

-- The earlier of a worker's creation and its first row of history, at any site.
create table known_since (
    worker text collate "C" primary key,
    since  timestamptz not null
);
insert into known_since
select body ->> 'id', least(now(), seen.first)
from catalogue left join (select worker, min(round_start) as first from history group by worker) seen on seen.worker = body ->> 'id'
where key like 'worker/%';
