-- The lines that a run left out, since their worker's total was negative. They wait for the next.
create table carried_lines (
    pay_run text not null references pay_runs,
    line    bigint not null references payments,
    primary key (pay_run, line)
);
create index carried_lines_by_line on carried_lines (line);

-- A scheduled round now stays cancelled. One that was cancelled before still opens, as its workers' schedules say.
alter table rounds add column reopens boolean not null default false;
update rounds set reopens = true where phase = 'CANCELLED' and starts_at > now();
create index rounds_by_start on rounds (site, starts_at);
