package io.crewcast.engine.market;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Coin;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.Candidate;
import io.crewcast.engine.policy.Gap;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.policy.Proposal;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Tariff;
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

    /** How far a refusal of one task counts as a refusal of another at that reward. It is mostly about the day and the pay. */
    private static final double ALIKE = 0.9;

    /** What holds for a pitch whatever its curve. */
    record Basis(
            Candidate candidate,
            Gap gap,
            @Nullable Double distance,
            Capability terms,
            Site site,
            Money floor,
            double favour) {}

    private final Basis basis;
    private final DoubleUnaryOperator curve;
    private final Coin coin;
    private final Money least;
    private final Money fairShare;
    private final double refusedChance;
    private final boolean refused;

    /** With no fair share given, it is an equal share of the budget among workers like this one. */
    Pitch(Basis basis, DoubleUnaryOperator curve, @Nullable Money fairShare) {
        this.basis = basis;
        this.curve = curve;
        Optional<Money> refused = basis.candidate.mostRefused(basis.gap.task());
        this.refused = refused.isPresent();
        this.coin = Coin.at(basis.site);
        this.least = coin.up(refused.orElse(Money.ZERO).plus(new Money(1)).max(basis.floor));
        this.refusedChance = askedBefore() ? Math.min(1 - 1e-9, chanceOfTheBestRefused()) : 0;
        this.fairShare = coin.down(
                requireNonNullElse(fairShare, new Money(basis.gap.budgetLeft().cents() / heads())));
    }

    private double chanceOfTheBestRefused() {
        return basis.candidate.refusals().stream()
                .flatMap(refusal -> refusal.jobs().stream())
                .mapToDouble(job -> (job.task().equals(task()) ? 1 : ALIKE)
                        * curve.applyAsDouble(job.reward().amount()))
                .max()
                .orElse(0);
    }

    public String worker() {
        return basis.candidate.id();
    }

    public Gap gap() {
        return basis.gap;
    }

    public String task() {
        return gap().task().id();
    }

    public double quality() {
        return basis.terms.quality();
    }

    public @Nullable Double distance() {
        return basis.distance;
    }

    /** From about 1 to 2. A policy weighs the worker by it when choosing whom to ask, so that equally good workers take turns. */
    public double favour() {
        return basis.favour;
    }

    Money floor() {
        return basis.floor;
    }

    /** The worker's floor, or more than the worker has refused for this task in this round. */
    public Money least() {
        return least;
    }

    public boolean refused() {
        return refused;
    }

    /** Whether the worker has refused any task in this round. */
    public boolean askedBefore() {
        return !basis.candidate.refusals().isEmpty();
    }

    public List<Level> levels() {
        return Stream.of(Level.values())
                .filter(level -> tariff().offers(level, quality()))
                .toList();
    }

    /** SOFT, which spares the worker from putting the task first, wherever the gap would need no more workers for it. */
    public Level lightestLevel() {
        double soft = quality(Level.SOFT);
        return soft > 0 && soft < quality() && soft >= gap().missingQuality() ? Level.SOFT : Level.HARD;
    }

    private double quality(Level level) {
        return tariff().expectedQuality(level, quality());
    }

    private Tariff tariff() {
        return basis.candidate.tariff(basis.site);
    }

    /** One over the number of such workers that would close the gap. */
    public double shareOfGap() {
        return 1.0 / heads();
    }

    private int heads() {
        return Math.max(1, Market.heads(gap().missingQuality(), quality()));
    }

    public Money temporaryPrice(Level level) {
        return coin.up(tariff().price(level, quality(), basis.terms.cost())).max(least);
    }

    /** The most that the worker can be paid if the gap is to close within its budget. */
    public Money fairShare() {
        return fairShare;
    }

    Pitch withFairShare(Money share) {
        return new Pitch(basis, curve, share);
    }

    /** Given that the worker wants more than it has refused. */
    public double chance(Money reward) {
        return least.exceeds(reward)
                ? 0
                : Math.max(0, (curve.applyAsDouble(reward.amount()) - refusedChance) / (1 - refusedChance));
    }

    /** The least reward that buys this share of the chance that {@code most} buys; empty if no offer could be taken. */
    public Optional<Money> leastFor(double share, Money most) {
        double top = chance(coin.down(most));
        return top > 0
                ? Optional.of(coin.up(Rewards.least(least, coin.down(most), reward -> chance(reward) >= share * top)))
                : Optional.empty();
    }

    /** No offer, and then rewards up to {@code most}: closest where the curve is steep, so that a threshold is met to the cent. */
    public List<Setting> settings(Money most) {
        return settings(least, most);
    }

    public List<Setting> settings(Money floor, Money most) {
        List<Setting> settings = new ArrayList<>(List.of(Setting.IDLE));
        if (!coin.up(least.max(floor)).exceeds(most)) {
            Setting bottom = setting(coin.up(least.max(floor)));
            Setting top = setting(coin.down(most));
            settings.add(bottom);
            subdivide(bottom, top, top.chance(), settings);
        }
        return settings;
    }

    private void subdivide(Setting low, Setting high, double topChance, List<Setting> settings) {
        double step = Math.max(FINEST_STEP, Math.min(COARSEST_STEP, (topChance - low.chance()) / 3));
        Money middle = coin.down(Money.roundedDown((low.reward() + high.reward()) / 2));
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
        return new Pitch(basis, odds.beside(worker(), distance(), otherReward.amount(), other.distance()), fairShare);
    }
}
