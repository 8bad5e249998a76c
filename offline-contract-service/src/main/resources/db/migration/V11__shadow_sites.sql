-- A contract that its worker is not told of. One in force follows its site, and one that has ended stays as it was.
alter table contracts add column shadow boolean not null default false;

-- What each task of a settled shadow round came to, and the risk that was promised for contracts alone.
create table shadow_tasks (
    site        text collate "C" not null,
    round_start timestamptz not null,
    task        text collate "C" not null,
    round       text not null,
    currency    text not null,
    promised    double precision,
    outcome     jsonb not null,
    primary key (site, round_start, task)
);

create table shadow_bookings (
    site        text collate "C" not null,
    round_start timestamptz not null,
    worker      text collate "C" not null,
    came        boolean not null,
    pay         numeric not null,
    primary key (site, round_start, worker)
);
create index shadow_bookings_by_worker on shadow_bookings (worker);

-- What a platform says that its own system paid and covered.
create table actuals (
    site        text collate "C" not null,
    round_start timestamptz not null,
    task        text collate "C" not null,
    paid        numeric not null,
    covered     boolean not null,
    primary key (site, round_start, task)
);
