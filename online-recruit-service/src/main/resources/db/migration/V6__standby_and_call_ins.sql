create index booking_changes_by_worker on catalogue ((body ->> 'worker')) where key like 'booking/%';

-- Only an adjustment may repeat. A line for staff names no worker, and so never conflicts.
drop index paid_once;
create unique index paid_once on payments (round, task, worker) where kind <> 'ADJUSTMENT';

-- A worker who is called back from standby may do another task than the one that would have paid for it.
create unique index paid_once_for_a_booking on payments (round, worker) where kind in ('CONTRACT', 'STANDBY');

create index standby_turns on payments (site, worker, paid_at) where kind = 'STANDBY';

-- How each worker has answered call-ins. It would have accepted `expected` of them, had it been there.
create table call_ins (
    site     text not null,
    worker   text not null,
    calls    integer not null,
    accepted integer not null,
    expected double precision not null,
    primary key (site, worker)
);
