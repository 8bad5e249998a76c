create index booking_changes_by_worker on catalogue ((body ->> 'worker')) where key like 'booking/%';
create index offered_bookings on catalogue ((body ->> 'day')) where key like 'booking/%' and body ->> 'step' = 'OFFERED';

-- The offers that workers have taken lately, whose hours a single booking must leave room for.
create table hires (
    worker    text collate "C" not null,
    round     text not null,
    starts_at timestamptz not null,
    ends_at   timestamptz not null,
    primary key (worker, round)
);

-- Each row asks for a fresh look at a site's coming rounds. Rows are only added and deleted, so no change waits for another.
create table stirs (
    id   bigint generated always as identity primary key,
    site text not null
);

-- What has been announced of a coming round, so that it is announced once.
create table announced (
    site      text not null,
    starts_at timestamptz not null,
    warning   jsonb,
    opened    boolean not null,
    offered   boolean not null,
    primary key (site, starts_at)
);
