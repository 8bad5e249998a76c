-- A worker's event is identified by its source too. An empty source is not known, and matches any.
-- The digest is of the event's content, and 'conflict_at' is when a repeat last came with other content.
alter table inbox
    add column source      text collate "C" not null default '',
    add column digest      bigint,
    add column conflict_at timestamptz,
    drop constraint inbox_pkey,
    add primary key (sender, id, source);
create index events_without_a_source on inbox (sender) where source = '' and sender like 'worker/%';
