-- The working-time rules read a worker's contracts at every site.
create index contracts_by_worker on catalogue ((body ->> 'worker')) where key like 'contract/%';
