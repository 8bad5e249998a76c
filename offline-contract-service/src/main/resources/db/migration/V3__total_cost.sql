-- A promise under MIN_TOTAL_COST is for contracts and backup hiring together.
alter table promises add column with_backups boolean not null default false;

-- The behaviour service now keeps sites and workers, which it used to pass over. A row here has them sent once more.
create table catalogue_to_resend as select true as due where exists (select from catalogue);
