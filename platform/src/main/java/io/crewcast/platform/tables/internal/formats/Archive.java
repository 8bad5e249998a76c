package io.crewcast.platform.tables.internal.formats;

import io.crewcast.engine.core.InvalidInput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** The zip file that an xlsx or ods workbook is. */
final class Archive {
    static final long MEGABYTE = 1 << 20;

    /** Of what is not streamed, such as shared strings and styles. */
    static final long MOST_HELD = 64 * MEGABYTE;

    private static final long MOST_UNPACKED = 512 * MEGABYTE;
    private static final int PIECE = 1 << 16;

    private Archive() {}

    static boolean isOpenDocument(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            return zip.getEntry("mimetype") != null;
        } catch (ZipException cutShort) {
            return false;
        }
    }

    /** Counts what really unpacks, because the sizes that an archive declares can be wrong. */
    static void requireWithinLimits(ZipFile zip, Predicate<String> isHeld) throws IOException {
        long unpacked = 0;
        long held = 0;
        byte[] buffer = new byte[PIECE];
        for (ZipEntry entry : zip.stream().toList()) {
            boolean inMemory = isHeld.test(entry.getName());
            try (InputStream part = zip.getInputStream(entry)) {
                for (int count = part.read(buffer); count >= 0; count = part.read(buffer)) {
                    unpacked += count;
                    held += inMemory ? count : 0;
                    if (unpacked > MOST_UNPACKED || held > MOST_HELD) {
                        throw tooLarge();
                    }
                }
            }
        }
    }

    static InvalidInput tooLarge() {
        return new InvalidInput(
                "the file",
                "unpacks to more than %d MB, or %d MB of text and styles. Save it as CSV"
                        .formatted(MOST_UNPACKED / MEGABYTE, MOST_HELD / MEGABYTE));
    }

    /** A part as text with a character for each byte. That is enough to find and change XML's markup. */
    static String text(ZipFile zip, String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            return "";
        }
        try (InputStream part = zip.getInputStream(entry)) {
            return new String(part.readAllBytes(), StandardCharsets.ISO_8859_1);
        }
    }

    interface Pieces {
        void take(String xml) throws IOException;
    }

    /** The same for a part too large to hold, in pieces that do not end inside a tag. */
    static void stream(ZipFile zip, ZipEntry entry, Pieces pieces) throws IOException {
        try (InputStream part = zip.getInputStream(entry)) {
            String rest = "";
            for (byte[] read = part.readNBytes(PIECE); read.length > 0; read = part.readNBytes(PIECE)) {
                String text = rest + new String(read, StandardCharsets.ISO_8859_1);
                int end = text.indexOf('>') < 0 ? text.length() : text.lastIndexOf('>') + 1;
                pieces.take(text.substring(0, end));
                rest = text.substring(end);
            }
            pieces.take(rest);
        }
    }

    /** An archive in memory, for a library that cannot read the file as it is. */
    static ZipOutputStream copyTo(ByteArrayOutputStream bytes) {
        ZipOutputStream copy = new ZipOutputStream(bytes);
        copy.setLevel(Deflater.BEST_SPEED);
        return copy;
    }
}
