package io.crewcast.engine.solve;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks on the lists of a problem, whose entries refer to each other by id. */
public final class Ids {
    private Ids() {}

    /** An unchangeable copy of a list that must be there and must not be longer than {@code most}. */
    public static <T> List<T> list(String field, @Nullable List<T> entries, int most) {
        List<T> given = Require.present(field, entries);
        if (given.size() > most) {
            throw new InvalidInput(field, "has " + given.size() + " entries, but at most " + most + " are accepted");
        }
        return List.copyOf(given);
    }

    /** The entries' ids, each of which must occur once. */
    public static <T> Set<String> unique(String field, List<T> entries, Function<T, String> id) {
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < entries.size(); i++) {
            String name = id.apply(entries.get(i));
            if (!seen.add(name)) {
                throw new InvalidInput(field + "[" + i + "]", "repeats '" + name + "', which may be listed only once");
            }
        }
        return seen;
    }

    /** Each entry's reference, where it has one, must be among the known ids. */
    public static <T> void known(
            String field, List<T> entries, String reference, Function<T, @Nullable String> id, Set<String> known) {
        for (int i = 0; i < entries.size(); i++) {
            String name = id.apply(entries.get(i));
            if (name != null && !known.contains(name)) {
                throw new InvalidInput(
                        field + "[" + i + "]." + reference,
                        "is '" + name + "', but the problem has no such " + reference);
            }
        }
    }
}
