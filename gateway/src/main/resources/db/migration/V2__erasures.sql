-- The alias of an erasure, under a digest of the worker's id, for as long as the request may be tried again.
create table erasures (
    digest      bytea primary key,
    alias       text not null,
    finished_at timestamptz
);
