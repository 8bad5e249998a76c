package io.crewcast.cli;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.core.Require;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that stand in for every site's settings on contracts. */
final class CrewOptions {
    @Option(
            names = "--crew",
            paramLabel = "KIND",
            description =
                    "${COMPLETION-CANDIDATES}. POOLED keeps the same promise for less, and ROSTERED books each weekly shift by itself (default: each site's setting).")
    @Nullable
    CrewKind crew;

    @Option(
            names = "--term-days",
            paramLabel = "N",
            description = "How long a contract runs (default: each site's setting).")
    @Nullable
    Integer termDays;

    /** With {@code renewDays}, renewals are signed that often. Nobody real takes part, so every site is live. */
    Campaign applyTo(Campaign campaign, @Nullable Integer renewDays) {
        requireDays("--term-days", termDays);
        requireDays("--renew-days", renewDays);
        return withSites(
                campaign,
                site -> site.live()
                        .contracting(
                                requireNonNullElse(crew, site.crew()),
                                termDays == null ? site.termDays() : termDays,
                                renewDays == null ? site.renewal() : RenewalKind.AUTO,
                                requireNonNullElse(renewDays, site.renewDays())));
    }

    static Campaign withSites(Campaign campaign, UnaryOperator<Site> change) {
        return new Campaign(
                campaign.sites().stream().map(change).toList(),
                campaign.tasks(),
                campaign.workers(),
                campaign.history(),
                campaign.offers());
    }

    private static void requireDays(String flag, @Nullable Integer days) {
        if (days != null) {
            Require.between(flag, days, 1, Term.MOST_DAYS);
        }
    }
}
