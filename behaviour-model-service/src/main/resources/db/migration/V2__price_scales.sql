-- The site whose price scale an answer is on. Without one, it is on the installation's.
alter table answers add column site text collate "C";
create index answers_by_site on answers (site, position) where site is not null;
