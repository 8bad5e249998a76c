package io.crewcast.cli.local;

import java.util.List;

/** How a {@link Child} is started. */
interface Command {
    List<String> words();

    /** A figure that changes for as long as a start is getting somewhere. */
    default long progress() {
        return 0;
    }

    /** Does what would make the next start quicker. Call it once the program is ready. */
    default void prepareNextStart() throws InterruptedException {}
}
