package io.crewcast.engine.catalogue.internal;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.internal.Prose;
import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How a worker's name is kept, shown and searched. */
public final class Names {
    private static final int LONGEST = 200;
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
    private static final Pattern MARKS = Pattern.compile("[\\p{Mn}'’]");

    /** Unicode does not take these apart into a letter and an accent. */
    private static final Map<String, String> PLAIN_LETTERS =
            Map.of("Ø", "O", "Ł", "L", "Đ", "D", "Ð", "D", "Ħ", "H", "Æ", "AE", "Œ", "OE", "Þ", "TH", "ẞ", "SS");

    private Names() {}

    /** On one line, and null if it is blank. */
    public static @Nullable String tidied(@Nullable String name) {
        return name == null
                ? null
                : Prose.text("name", SPACES.matcher(name).replaceAll(" ").strip(), LONGEST);
    }

    /** Gives a worker's id with its name before it, like "Zoë (w7)". */
    public static UnaryOperator<String> labelling(Collection<Worker> workers) {
        Map<String, String> labels = workers.stream()
                .filter(worker -> worker.name() != null)
                .collect(Collectors.toMap(Worker::id, worker -> worker.name() + " (" + worker.id() + ")"));
        return id -> labels.getOrDefault(id, id);
    }

    /** Accepts a text that holds each word of the search, in any order and any case, with or without accents. */
    public static Predicate<String> matching(String search) {
        List<String> words = SPACES.splitAsStream(fold(requireNonNullElse(Prose.text("search", search, LONGEST), "")))
                .toList();
        return text -> words.stream().allMatch(fold(text)::contains);
    }

    /** To upper case, in which ß is SS, and each form of sigma or of i is one letter. */
    private static String fold(String text) {
        String folded = MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("")
                .toUpperCase(Locale.ROOT);
        for (Map.Entry<String, String> letter : PLAIN_LETTERS.entrySet()) {
            folded = folded.replace(letter.getKey(), letter.getValue());
        }
        return folded;
    }
}
