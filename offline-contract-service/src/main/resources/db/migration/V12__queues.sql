create trigger announce after insert on stirs execute function announce_change();
create trigger announce after insert or update on catalogue execute function announce_change();
create trigger announce after insert on history execute function announce_change();
create trigger announce_new after insert or delete on plans for each row execute function announce_change();
create trigger announce_state after update of state on plans
    for each row when (new.state <> old.state) execute function announce_change();
create trigger announce after update on promises for each row when (new.stale) execute function announce_change();
create trigger announce after insert or update on worst_weekdays
    for each row when (new.changes > 0) execute function announce_change();

create index plans_unfinished on plans (state) where state in ('QUEUED', 'RUNNING');

-- The tasks of a pool's contracts, each set of them once, where the result leaves them out.
alter table plans add column task_sets text;

-- Contracts that were signed and ended after a backup, of which a restored database knows nothing else.
create table lost_terminations (
    site     text not null,
    worker   text not null,
    ended_at timestamptz not null,
    primary key (site, worker)
);
