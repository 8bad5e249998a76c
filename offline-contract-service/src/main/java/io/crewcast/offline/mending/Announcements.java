package io.crewcast.offline.mending;

import io.crewcast.engine.core.internal.Percent;
import io.crewcast.engine.roster.RosterRound;
import io.crewcast.engine.week.Weekday;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.RoundRiskNotice;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The table of what has been announced, from which a site's alert is read too. */
public final class Announcements {

    /** A site's coming rounds that are over their limits: how many, and the first. */
    public record Warning(String site, int rounds, RoundRiskNotice first) {

        public String inWords() {
            RosterRound.TaskInRound task = first.tasks().get(0);
            return "%s %s %s is at risk: '%s' would fall short %s of the time, and its limit is %s.%s"
                    .formatted(
                            Weekday.of(first.localStartsAt().getDayOfWeek()),
                            first.localStartsAt().toLocalDate(),
                            first.shift(),
                            task.task(),
                            Percent.of(task.shortfallRisk()),
                            Percent.of(task.maxShortfallRisk()),
                            rounds == 1 ? "" : " Later rounds at risk: " + (rounds - 1) + ".");
        }
    }

    private Announcements() {}

    /** By site, for those that have any. */
    public static Map<String, Warning> warnings(Tx tx, Instant now) {
        return tx.rows(Warning.class, """
                select distinct on (site) site, count(*) over (partition by site) as rounds, warning as first
                from announced where warning is not null and starts_at > ?1 order by site, starts_at
                """, now).stream().collect(Collectors.toMap(Warning::site, Function.identity()));
    }

    static Map<Instant, Announced> at(Tx tx, String site) {
        return tx
                .rows(
                        Announced.class,
                        "select starts_at as \"startsAt\", warning, opened, offered from announced where site = ?1",
                        site)
                .stream()
                .collect(Collectors.toMap(Announced::startsAt, Function.identity()));
    }

    static void replace(Tx tx, String site, List<Announced> rounds) {
        tx.execute("delete from announced where site = ?1", site);
        tx.execute("""
                insert into announced select ?1, a.*
                from json_to_recordset(cast(?2 as json)) as a("startsAt" timestamptz, warning jsonb, opened boolean, offered boolean)
                """, site, rounds);
    }
}
