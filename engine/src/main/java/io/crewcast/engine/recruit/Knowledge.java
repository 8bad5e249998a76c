package io.crewcast.engine.recruit;

import io.crewcast.engine.acceptance.AcceptanceModel;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.market.Odds;
import io.crewcast.engine.performance.TrackRecord;
import java.util.Collection;
import java.util.Map;

/** What the behaviour service knows of some workers. */
public record Knowledge(AcceptanceModel acceptance, Map<String, TrackRecord> trackRecords) {
    public static final Knowledge NONE = new Knowledge(AcceptanceModel.prior(1), Map.of());

    /** Until a model has been fitted, the prior is centred on what these workers cost at this site. */
    public Odds odds(Site site, Collection<Worker> workers) {
        if (acceptance.population().version() > 0) {
            return acceptance;
        }
        return AcceptanceModel.prior(workers.stream()
                .mapToDouble(worker -> worker.cost() + worker.minProfit() + site.standardIncentive())
                .average()
                .orElse(1));
    }
}
