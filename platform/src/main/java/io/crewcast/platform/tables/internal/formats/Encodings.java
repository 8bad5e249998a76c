package io.crewcast.platform.tables.internal.formats;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.tables.ReadOptions;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells a text file's encoding from its bytes. */
public final class Encodings {
    public static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    /** A run of accented letters comes from another script, and the pair from UTF-8 with some damaged byte. */
    private static final Pattern NOT_WESTERN = Pattern.compile("[^\\x00-\\x7F\\xA0–—…]{4}|Ã[\\xA1-\\xBF]");

    private Encodings() {}

    /** A byte-order mark outranks the option, so that one option can serve a folder of mixed files. */
    static Charset detect(Path file, byte[] head, @Nullable Charset asked) throws IOException {
        if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
            return UTF_8;
        }
        if (startsWith(head, 0xFF, 0xFE)) {
            return startsWith(head, 0xFF, 0xFE, 0, 0) ? Charset.forName("UTF-32LE") : UTF_16LE;
        }
        if (startsWith(head, 0xFE, 0xFF)) {
            return UTF_16BE;
        }
        if (asked != null) {
            return asked;
        }
        int evenZeros = zeros(head, 0);
        int oddZeros = zeros(head, 1);
        if (Math.max(evenZeros, oddZeros) > head.length / 8) {
            return oddZeros > evenZeros ? UTF_16LE : UTF_16BE;
        }
        return decodes(file, UTF_8) ? UTF_8 : western(file);
    }

    private static Charset western(Path file) throws IOException {
        try (Reader text = new InputStreamReader(Files.newInputStream(file), WINDOWS_1252)) {
            char[] block = new char[1 << 16];
            for (int count = text.read(block); count >= 0; count = text.read(block)) {
                Matcher odd = NOT_WESTERN.matcher(new String(block, 0, count));
                if (odd.find()) {
                    throw new InvalidInput(
                            "the file",
                            "is not UTF-8, and as windows-1252 it would hold '%s'. Save it as UTF-8, or set the option %s"
                                    .formatted(odd.group(), ReadOptions.ENCODING));
                }
            }
        }
        return WINDOWS_1252;
    }

    static boolean decodes(Path file, Charset charset) throws IOException {
        try (Reader text = Files.newBufferedReader(file, charset)) {
            text.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    static boolean startsWith(byte[] head, int... mark) {
        return head.length >= mark.length && IntStream.range(0, mark.length).allMatch(i -> head[i] == (byte) mark[i]);
    }

    private static int zeros(byte[] head, int parity) {
        return (int) IntStream.range(0, head.length)
                .filter(i -> i % 2 == parity && head[i] == 0)
                .count();
    }
}
