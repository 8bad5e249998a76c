package io.crewcast.engine.recruit;

import io.crewcast.engine.acceptance.AcceptanceModel;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.UsualPrice;
import io.crewcast.engine.market.Odds;
import io.crewcast.engine.performance.TrackRecord;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** What the behaviour service knows of some workers. */
public record Knowledge(AcceptanceModel acceptance, Map<String, TrackRecord> trackRecords) {
    public static final Knowledge NONE = new Knowledge(AcceptanceModel.prior(1), Map.of());

    /** Until the site has answers, the curves are centred on what these workers cost there. */
    public Odds odds(Site site, Collection<Worker> workers) {
        return acceptance.orAround(UsualPrice.at(site, List.of(), workers));
    }
}
