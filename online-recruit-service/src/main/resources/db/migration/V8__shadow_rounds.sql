-- No worker sees a shadow round, or its reviews.
alter table rounds add column shadow boolean not null default false;
alter table reviews add column shadow boolean not null default false;
