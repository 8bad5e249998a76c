package io.crewcast.engine.renewal;

import io.crewcast.engine.acceptance.AcceptanceModel;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.SitePlanner;
import io.crewcast.engine.planning.Wishes;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Progress;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All that a plan reads before it searches.
 *
 * @param before for a renewal, the contracts of the plan that it renews
 */
public record Question(
        SiteFacts facts, Wishes wishes, @Nullable List<Contract> before) {
    public Question consulting(BiFunction<String, List<String>, AcceptanceModel> models) {
        return new Question(facts.consulting(models, wishes), wishes, before);
    }

    public SitePlan answer(Limits limits, Consumer<Progress> listener) {
        return before == null
                ? SitePlanner.plan(facts, wishes, limits, listener)
                : SitePlanner.renew(facts, wishes, before, limits, listener);
    }
}
