-- For a trigger that wakes whoever listens on the table's name.
create function announce_change() returns trigger language plpgsql as $$
begin
    perform pg_notify(tg_table_name, '');
    return null;
end $$;

-- Dead letters that their topic refused for their size. The origin is a partition and an offset, like 3@1207.
create table large_dead_letters (
    topic     text not null,
    origin    text not null,
    key       bytea,
    value     bytea,
    headers   text not null,
    stored_at timestamptz not null,
    primary key (topic, origin)
);

-- How many partitions each topic had when it was last looked at.
create table partition_counts (
    topic text primary key,
    count integer not null
);
