package io.crewcast.platform.problems;

import io.crewcast.engine.core.InvalidInput;
import java.io.IOException;
import java.io.InputStream;

/** Refuses a problem as soon as it proves too long. */
final class LimitedInput extends InputStream {
    private final InputStream source;
    private final long mostBytes;
    private long seen;

    LimitedInput(InputStream source, long mostBytes) {
        this.source = source;
        this.mostBytes = mostBytes;
    }

    @Override
    public int read() throws IOException {
        int next = source.read();
        count(next < 0 ? 0 : 1);
        return next;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int read = source.read(buffer, offset, length);
        count(Math.max(0, read));
        return read;
    }

    private void count(int bytes) {
        seen += bytes;
        if (seen > mostBytes) {
            throw new InvalidInput(
                    "problem", "is longer than " + (mostBytes >> 20) + " MB, which is the most accepted");
        }
    }
}
