package io.crewcast.kit.privacy;

import io.crewcast.kit.store.Tx;
import java.util.Map;

/** A bean that holds something about workers. */
public interface PersonalData {
    /** What it holds about this worker, by subject, such as "payments". */
    Map<String, Object> export(Tx tx, String worker);

    /** Deletes what can go, and puts the alias on what must stay. Doing it twice is harmless. */
    void erase(Tx tx, Erasure erasure);
}
