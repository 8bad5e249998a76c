package io.crewcast.cli;

import io.crewcast.engine.attendance.internal.Screening;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.planning.SiteFacts;
import java.time.Instant;
import java.util.Set;

/** Keeps the commands from learning from rows whose rounds have not happened yet. */
final class Happened {
    private Happened() {}

    /** The plan's notes then say what was passed over. */
    static SiteFacts in(SiteFacts facts) {
        return facts.marked(Screening.toCome(facts.history(), Instant.now()));
    }

    /** For playing its rounds. The reader of the tables has warned of the others. */
    static Campaign in(Campaign all) {
        Set<Instant> toCome = Screening.toCome(all.history(), Instant.now()).keySet();
        return new Campaign(
                all.sites(),
                all.tasks(),
                all.workers(),
                all.history().stream()
                        .filter(row -> !toCome.contains(row.roundStart().toInstant()))
                        .toList(),
                all.offers());
    }
}
