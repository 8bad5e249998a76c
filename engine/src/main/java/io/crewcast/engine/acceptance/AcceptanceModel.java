package io.crewcast.engine.acceptance;

import io.crewcast.engine.core.internal.NotPromised;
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
 * @param scale the price scale of the site that this copy is for; 0 where no answer has shown it yet
 */
public record AcceptanceModel(
        long version, Population population, Profile newcomer, Map<String, Profile> workers, double scale)
        implements Odds {
    /** On the installation's price scale. */
    public AcceptanceModel(long version, Population population, Profile newcomer, Map<String, Profile> workers) {
        this(version, population, newcomer, workers, population.usualReward());
    }

    public static AcceptanceModel of(long version, Population population, Map<String, Profile> workers) {
        return new AcceptanceModel(version, population, population.profile(List.of()), workers);
    }

    public static AcceptanceModel prior(double usualReward) {
        return of(0, Population.prior(usualReward), Map.of());
    }

    /** Whether answers have shown the price scale. */
    public boolean hasScale() {
        return scale > 0 && population.version() > 0;
    }

    /** Until a site has answers, it borrows the shape of the others' curves, around what its own work costs. */
    public AcceptanceModel orAround(double usualPrice) {
        return hasScale()
                ? this
                : new AcceptanceModel(version, population, newcomer, workers, Math.max(0.01, usualPrice));
    }

    @NotPromised
    public AcceptanceModel withWorkers(Map<String, Profile> others) {
        return new AcceptanceModel(version, population, newcomer, others, scale);
    }

    public Disposition about(String worker) {
        return new Disposition(
                population, workers.getOrDefault(worker, newcomer), scale > 0 ? population.usualReward() / scale : 1);
    }

    @Override
    public int answers(String worker) {
        return workers.getOrDefault(worker, newcomer).answers();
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
