-- 'extended_at' is set while shifts that a renewal added await the worker's answer, and 'declined_shifts' lists those
-- that it did not take. 'history_until' is the site's last round when the contract came to hold: no round up to then
-- was one of its bookings, whatever its term says.
alter table contracts
    add column extended_at     timestamptz,
    add column declined_shifts text not null default '[]',
    add column history_until   timestamptz;
update contracts set history_until = coalesce(answered_at, signed_at);

-- In a roster, the weekly shifts that serve the task first, and whether any is over the limit though their mean is not.
alter table promises
    add column served_in  jsonb,
    add column weak_shift boolean not null default false;
