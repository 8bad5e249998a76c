package io.crewcast.kit.http;

import io.crewcast.engine.catalogue.Worker;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.Keys;

/** Finds the worker that a request names. */
public final class Workers {
    private Workers() {}

    /** Refuses with a 404 if there is none. */
    public static Worker named(Tx tx, String id) {
        return Catalogue.find(tx, Worker.class, Keys.worker(id)).orElseThrow(() -> Refusal.notFound("worker", id));
    }
}
