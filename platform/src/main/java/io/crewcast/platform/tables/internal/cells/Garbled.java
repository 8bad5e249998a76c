package io.crewcast.platform.tables.internal.cells;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Names that hold control characters, as after UTF-8 was read as Latin-1 and saved again. */
public final class Garbled {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Pattern CONTROLS = Pattern.compile("\\s*[\\p{Cc}\\uFFFD][\\s\\p{Cc}\\uFFFD]*");

    private Garbled() {}

    public static boolean is(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (Character.isISOControl(name.charAt(i))) {
                return true;
            }
        }
        return false;
    }

    /** Undoes each surplus encoding. A control that is left was a sign of windows-1252, or else becomes a space. */
    public static String cleaned(String name) {
        String text = name;
        for (Optional<String> earlier = decoded(text); earlier.isPresent(); earlier = decoded(text)) {
            text = earlier.get();
        }
        String signs = text.chars()
                .mapToObj(c -> c < 0x100 ? new String(new byte[] {(byte) c}, WESTERN) : String.valueOf((char) c))
                .collect(Collectors.joining());
        return Cell.typed(CONTROLS.matcher(signs).replaceAll(" ")).text();
    }

    /** Empty unless the characters, taken as bytes, are UTF-8 for a shorter text. */
    private static Optional<String> decoded(String text) {
        byte[] bytes = new byte[text.length()];
        for (int i = 0; i < bytes.length; i++) {
            char next = text.charAt(i);
            if (next >= 0x100 && !WESTERN.newEncoder().canEncode(next)) {
                return Optional.empty();
            }
            bytes[i] = next < 0x100 ? (byte) next : String.valueOf(next).getBytes(WESTERN)[0];
        }
        return Optional.of(new String(bytes, StandardCharsets.UTF_8))
                .filter(shorter -> shorter.length() < text.length() && shorter.indexOf('\uFFFD') < 0);
    }
}
