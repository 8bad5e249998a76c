-- Set while a contract that held awaits its worker's consent to new hours, and kept if those are refused.
alter table contracts add column moved_at timestamptz;

-- The starts at which a round was cancelled, and none has been opened since.
create table cancelled_rounds (
    site      text not null,
    starts_at timestamptz not null,
    primary key (site, starts_at)
);

-- The rounds that have opened and are not over, as the online service announced them.
create table live_rounds (
    site      text not null,
    starts_at timestamptz not null,
    body      json not null,
    primary key (site, starts_at)
);
