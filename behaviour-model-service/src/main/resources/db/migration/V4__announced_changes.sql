create trigger announce after insert or update or delete on answers execute function announce_change();
create trigger announce after insert on models execute function announce_change();
