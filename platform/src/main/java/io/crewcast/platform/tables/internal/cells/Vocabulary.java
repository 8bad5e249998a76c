package io.crewcast.platform.tables.internal.cells;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The words of one term. Each term is prepared at its first use, since most commands need only a few. */
record Vocabulary(Set<String> whole, List<Part> parts) {
    private static final int LONGEST = 80;
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Properties FILE = load();
    private static final Map<Term, Vocabulary> PREPARED = new ConcurrentHashMap<>();

    /** An entry with a star at one end or both. */
    private record Part(String letters, boolean anyBefore, boolean anyAfter) {
        boolean fits(String key) {
            if (anyBefore && anyAfter) {
                return key.contains(letters);
            }
            return anyBefore ? key.endsWith(letters) : key.startsWith(letters);
        }
    }

    static Vocabulary of(Term term) {
        return PREPARED.computeIfAbsent(term, Vocabulary::prepare);
    }

    boolean has(String text) {
        return !text.isEmpty() && text.length() <= LONGEST && hasKey(key(text));
    }

    boolean hasKey(String key) {
        return whole.contains(key) || (!parts.isEmpty() && parts.stream().anyMatch(part -> part.fits(key)));
    }

    static Stream<String> words(String text) {
        return BETWEEN_WORDS.splitAsStream(Words.shorten(text));
    }

    /** Without case, accents, spaces or punctuation. A text with no letter keeps its signs, so that 1.0 is not 10. */
    static String key(String text) {
        StringBuilder letters = new StringBuilder(text.length());
        StringBuilder signs = new StringBuilder(text.length());
        boolean hasLetter = false;
        String apart = Normalizer.normalize(text, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
        for (int i = 0; i < apart.length(); i++) {
            char next = apart.charAt(i);
            hasLetter |= Character.isLetter(next);
            if (Character.isLetterOrDigit(next)) {
                letters.append(next);
            }
            if (Character.getType(next) != Character.NON_SPACING_MARK) {
                signs.append(next);
            }
        }
        return (hasLetter ? letters : signs).toString();
    }

    private static Vocabulary prepare(Term term) {
        String prefix = term.name().toLowerCase(Locale.ROOT) + ".";
        Set<String> whole = new HashSet<>();
        List<Part> parts = new ArrayList<>();
        for (String name : FILE.stringPropertyNames()) {
            if (name.startsWith(prefix)) {
                for (String entry : Words.list(FILE.getProperty(name))) {
                    if (entry.contains("*")) {
                        parts.add(new Part(key(entry), entry.startsWith("*"), entry.endsWith("*")));
                    } else {
                        whole.add(key(entry));
                    }
                }
            }
        }
        return new Vocabulary(whole, parts);
    }

    private static Properties load() {
        Properties words = new Properties();
        try (Reader text = new InputStreamReader(
                requireNonNull(Vocabulary.class.getResourceAsStream("words.properties")), StandardCharsets.UTF_8)) {
            words.load(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return words;
    }
}
