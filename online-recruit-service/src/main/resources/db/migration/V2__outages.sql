-- The last time at which workers could reach Crewcast. It is null until the first beat.
create table pulse (at timestamptz);
insert into pulse values (null);

-- A site's schedule has stood 'since' one time, and each start 'through' the other has been opened or listed as missed.
create table schedules (
    site    text primary key,
    digest  text not null,
    since   timestamptz not null,
    through timestamptz not null
);

create table missed_rounds (
    site      text not null,
    starts_at timestamptz not null,
    primary key (site, starts_at)
);

-- A cancelled round holds nobody's time.
delete from time_claims where round in (select id from rounds where phase = 'CANCELLED');
