package io.crewcast.engine.acceptance;

import io.crewcast.engine.market.Odds;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The crowd's model, and the profiles of some of its workers.
 *
 * @param version how many answers had been learned
 * @param newcomer for anyone who has no profile
 */
public record AcceptanceModel(long version, Population population, Profile newcomer, Map<String, Profile> workers)
        implements Odds {
    public static AcceptanceModel of(long version, Population population, Map<String, Profile> workers) {
        return new AcceptanceModel(version, population, population.profile(List.of()), workers);
    }

    public static AcceptanceModel prior(double usualReward) {
        return of(0, Population.prior(usualReward), Map.of());
    }

    public Disposition about(String worker) {
        return new Disposition(population, workers.getOrDefault(worker, newcomer));
    }

    @Override
    public DoubleUnaryOperator alone(String worker, @Nullable Double distance) {
        Disposition disposition = about(worker);
        return reward -> disposition.chance(reward, distance);
    }

    @Override
    public DoubleUnaryOperator beside(
            String worker, @Nullable Double distance, double otherReward, @Nullable Double otherDistance) {
        Disposition disposition = about(worker);
        return reward -> disposition.chanceBeside(reward, distance, otherReward, otherDistance);
    }
}
