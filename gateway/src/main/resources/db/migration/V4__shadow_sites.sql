alter table audit add column shadow boolean not null default false;
