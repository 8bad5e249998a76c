create trigger announce_new after insert on push_subscriptions for each row execute function announce_change();
create trigger announce_earlier after update of look_at on push_subscriptions
    for each row when (new.look_at < old.look_at) execute function announce_change();
