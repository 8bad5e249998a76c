package io.crewcast.offline.plans;

import io.crewcast.engine.acceptance.AcceptanceModel;
import io.crewcast.engine.recruit.Knowledge;
import io.crewcast.kit.behaviour.Behaviour;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.run.Outage;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import org.jboss.logging.Logger;

/** Who will accept what, for a plan that counts on backup hiring. */
@Singleton
class Forecasts {
    private static final Logger LOG = Logger.getLogger(Forecasts.class);
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Behaviour behaviour;

    Forecasts(Behaviour behaviour) {
        this.behaviour = behaviour;
    }

    /** Without the behaviour service, a plan knows no answers and says so. A renewal must not wait for it. */
    AcceptanceModel acceptance(String site, List<String> workers) {
        if (!behaviour.hasServiceToken()) {
            throw Refusal.conflict(
                    "MIN_TOTAL_COST asks the behaviour service. Give the offline service CREWCAST_SERVICE_TOKEN, as the online one has.");
        }
        try {
            return behaviour
                    .ask(new Behaviour.Wanted(workers, false, site), PATIENCE)
                    .knowledge()
                    .acceptance();
        } catch (Outage outage) {
            LOG.warnf(
                    "Site %s is planned as if no offer had been answered: %s (%s)",
                    site, outage.getMessage(), outage.getCause());
            return Knowledge.NONE.acceptance();
        }
    }
}
