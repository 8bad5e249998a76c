package io.crewcast.engine.contracts.internal.model;

import io.crewcast.engine.contracts.Exclusion;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Who is kept from which task, for either kind of crew. */
public final class Exclusions {
    private final Set<Exclusion> all;

    public Exclusions(List<Exclusion> given) {
        all = Set.copyOf(given);
    }

    public boolean bar(String worker, @Nullable String task) {
        return !all.isEmpty()
                && (all.contains(new Exclusion(worker, task)) || all.contains(new Exclusion(worker, null)));
    }
}
