package io.crewcast.engine.market;

import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.Candidate;
import io.crewcast.engine.policy.Gap;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.policy.Proposal;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.quorum.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One candidate for one gap, at any reward. An offer is at the HARD level unless a policy names another. */
public final class Pitch {
    private static final double COARSEST_STEP = 0.04;
    private static final double FINEST_STEP = 0.002;

    private final Candidate candidate;
    private final Gap gap;
    private final @Nullable Double distance;
    private final Capability terms;
    private final Site site;
    private final DoubleUnaryOperator curve;
    private final Money least;
    private final double refusedChance;
    private final boolean refused;

    Pitch(
            Candidate candidate,
            Gap gap,
            @Nullable Double distance,
            Capability terms,
            Site site,
            DoubleUnaryOperator curve) {
        this.distance = distance;
        this.candidate = candidate;
        this.gap = gap;
        this.terms = terms;
        this.site = site;
        this.curve = curve;
        Optional<Money> refused = candidate.mostRefused(gap.task());
        this.refused = refused.isPresent();
        this.least = refused.orElse(Money.ZERO).plus(new Money(1)).max(site.minReward());
        this.refusedChance = refused.map(reward -> Math.min(1 - 1e-9, curve.applyAsDouble(reward.amount())))
                .orElse(0.0);
    }

    public String worker() {
        return candidate.id();
    }

    public Gap gap() {
        return gap;
    }

    public String task() {
        return gap.task().id();
    }

    public double quality() {
        return terms.quality();
    }

    public @Nullable Double distance() {
        return distance;
    }

    /** The site's minimum, or more than the worker has refused for this task in this round. */
    public Money least() {
        return least;
    }

    public boolean refused() {
        return refused;
    }

    public List<Level> levels() {
        return Stream.of(Level.values())
                .filter(level -> candidate.tariff(site).offers(level, quality()))
                .toList();
    }

    /** SOFT, which spares the worker from putting the task first, wherever the gap would need no more workers for it. */
    public Level lightestLevel() {
        double soft = quality(Level.SOFT);
        return soft > 0 && soft < quality() && soft >= gap.missingQuality() ? Level.SOFT : Level.HARD;
    }

    private double quality(Level level) {
        return candidate.tariff(site).expectedQuality(level, terms.quality());
    }

    /** One over the number of such workers that would close the gap. */
    public double shareOfGap() {
        return 1.0 / Math.max(1, Market.heads(gap.missingQuality(), quality()));
    }

    public Money temporaryPrice(Level level) {
        return candidate
                .tariff(site)
                .price(level, terms.quality(), terms.cost())
                .max(least);
    }

    /** The most that each can be paid if workers like this one are to close the gap within its budget. */
    public Money fairShare() {
        return new Money(gap.budgetLeft().cents() / Math.max(1, Market.heads(gap.missingQuality(), quality())));
    }

    /** Given that the worker wants more than it has refused. */
    public double chance(Money reward) {
        return least.exceeds(reward)
                ? 0
                : Math.max(0, (curve.applyAsDouble(reward.amount()) - refusedChance) / (1 - refusedChance));
    }

    /** The least reward that buys this share of the chance that {@code most} buys; empty if no offer could be taken. */
    public Optional<Money> leastFor(double share, Money most) {
        double top = chance(most);
        return top > 0
                ? Optional.of(Rewards.least(least, most, reward -> chance(reward) >= share * top))
                : Optional.empty();
    }

    /** No offer, and then rewards up to {@code most}: closest where the curve is steep, so that a threshold is met to the cent. */
    public List<Setting> settings(Money most) {
        return settings(least, most);
    }

    public List<Setting> settings(Money floor, Money most) {
        List<Setting> settings = new ArrayList<>(List.of(Setting.IDLE));
        if (!least.max(floor).exceeds(most)) {
            Setting bottom = setting(least.max(floor));
            Setting top = setting(most);
            settings.add(bottom);
            subdivide(bottom, top, top.chance(), settings);
        }
        return settings;
    }

    private void subdivide(Setting low, Setting high, double topChance, List<Setting> settings) {
        double step = Math.max(FINEST_STEP, Math.min(COARSEST_STEP, (topChance - low.chance()) / 3));
        Money middle = Money.roundedDown((low.reward() + high.reward()) / 2);
        if (high.chance() - low.chance() > step && middle.amount() > low.reward()) {
            Setting between = setting(middle);
            subdivide(low, between, topChance, settings);
            subdivide(between, high, topChance, settings);
        } else {
            settings.add(high);
        }
    }

    private Setting setting(Money reward) {
        double chance = chance(reward);
        return new Setting(reward.amount(), chance, chance * reward.amount());
    }

    public Job job(Money reward) {
        return new Job(task(), Level.HARD, quality(), reward);
    }

    public Proposal proposal(Money reward, String reason) {
        return proposal(Level.HARD, reward, reason);
    }

    public Proposal proposal(Level level, Money reward, String reason) {
        return new Proposal(
                worker(), List.of(new Job(task(), level, quality(level), reward)), distance(), chance(reward), reason);
    }

    /** The same offer as the first of a pair. */
    public Pitch beside(Pitch other, Money otherReward, Odds odds) {
        return new Pitch(
                candidate,
                gap,
                distance,
                terms,
                site,
                odds.beside(worker(), distance(), otherReward.amount(), other.distance()));
    }
}
