-- A new version with each change of a site's history, so that an estimate can be kept until the next.
create table history_versions (
    site    text collate "C" primary key,
    version uuid not null
);

-- The worst weekday of each site's promise. `changes` counts what has happened since it was worked out.
create table worst_weekdays (
    site    text collate "C" primary key,
    body    jsonb,
    changes integer not null default 0
);
insert into worst_weekdays (site, changes) select distinct site, 1 from promises;
