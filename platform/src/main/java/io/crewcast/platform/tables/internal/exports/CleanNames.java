package io.crewcast.platform.tables.internal.exports;

import io.crewcast.engine.core.Require;
import io.crewcast.platform.tables.internal.cells.Garbled;
import io.crewcast.platform.tables.internal.cells.Memo;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The names of an export's workers and sites, as ids. Those with control characters are cleaned, and counted. */
final class CleanNames {
    private static final int NAMED = 5;

    private final Memo<String> ids = new Memo<>();
    private final Set<String> cleaned = new LinkedHashSet<>();

    String id(String field, String written) {
        return ids.get(written, name -> {
            String id = Require.id(field, Garbled.is(name) ? Garbled.cleaned(name) : name);
            if (!id.equals(name)) {
                cleaned.add(id);
            }
            return id;
        });
    }

    Optional<String> warning() {
        return cleaned.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "These names held control characters, as text does that was encoded twice, and were cleaned: "
                                + cleaned.stream().limit(NAMED).collect(Collectors.joining(", "))
                                + (cleaned.size() > NAMED ? ", and " + (cleaned.size() - NAMED) + " more." : "."));
    }
}
