package io.crewcast.engine.catalogue.internal;

import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Rounding;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.HeldShift;
import io.crewcast.engine.week.Wage;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a round of some length costs a worker, and the least that its site pays for it. Offers, plans and rounds all ask here, and problem files do not. */
public record Floor(Site site, Duration roundLength, double payFactor) {

    /** For a round of the site's usual length, or where it has shifts, of the one with the most paid time. */
    public static Floor at(Site site) {
        return Collections.max(
                allAt(site),
                Comparator.comparingDouble(floor -> floor.payFactor * (double) floor.roundLength.toSeconds()));
    }

    /** For each of the site's shifts, or for its usual round. */
    private static List<Floor> allAt(Site site) {
        return site.shifts().isEmpty()
                ? List.of(new Floor(site, Duration.ofMinutes(site.roundMinutes()), 1))
                : site.shifts().stream()
                        .map(shift -> new Floor(site, shift.usualLength(), shift.payFactor()))
                        .toList();
    }

    private static Floor of(Site site, HeldShift held) {
        return site.shifts().stream()
                .filter(shift -> shift.id().equals(held.shift()))
                .map(shift -> new Floor(site, shift.usualLength(), Math.max(shift.payFactor(), held.payFactor())))
                .findFirst()
                .orElseGet(() -> at(site));
    }

    public static Floor in(Site site, DatedRound round) {
        return new Floor(site, round.length(), round.payFactor());
    }

    public static Floor in(Site site, Instant start, Duration length) {
        return new Floor(site, length, Schedule.roundAt(site, start).payFactor());
    }

    /** Whoever does the work. That is all that a contract needs, since its price already covers its worker's cost. */
    public Money forAnyone() {
        return priceOf(wage(0, 0, 0));
    }

    public Rounding forContracts() {
        return new Rounding(forAnyone(), Coin.at(site).value());
    }

    /** The terms are the catalogue's, which know nothing of the round. */
    public Money forOffer(Worker worker, Capability terms) {
        return switch (site.offerFloor()) {
            case COST -> priceOf(wage(terms.cost(), worker.hourlyCost(), worker.minProfit()));
            case MIN_REWARD -> forAnyone();
        };
    }

    /** The worker's terms on a task, with what this round costs it. */
    public Capability costed(Worker worker, Capability terms) {
        return worker.hourlyCost() == 0 && payFactor == 1
                ? terms
                : new Capability(
                        terms.worker(),
                        terms.quality(),
                        Wage.costOf(terms.cost(), worker.hourlyCost(), roundLength, payFactor));
    }

    /** The worker, with what this round costs it on its usual terms. */
    public Worker costed(Worker worker) {
        return worker.costing(costed(worker, worker.usualCapability()).cost());
    }

    /** These rates, with the site's floor as it is now. */
    public Wage wage(double cost, double hourlyCost, double margin) {
        return new Wage(cost, hourlyCost, margin, site.minReward(), site.minHourlyPay());
    }

    public Money priceOf(Wage wage) {
        return Coin.at(site).up(wage.price(roundLength, payFactor));
    }

    /** The contract as it is paid in such a round. It may have been signed under a lower floor, or for shorter rounds. */
    public Contract lift(Contract signed) {
        return signed.changed(pay(signed.payment(), signed.wage()), signed.tasks());
    }

    /** The contract at the prices that the site would now pay, for rounds of the usual length. */
    public static Contract asPaid(Site site, Contract signed) {
        return signed.shifts().isEmpty()
                ? at(site).lift(signed)
                : signed.holding(signed.shifts().stream()
                        .map(held -> held.paying(of(site, held).pay(held.payment(), signed.wage())))
                        .toList());
    }

    /** Whether the site's floor is above what the contract would pay for any of its rounds. */
    public static boolean lifts(Site site, Contract signed) {
        Wage wage = signed.wage();
        return (signed.shifts().isEmpty()
                        ? allAt(site).stream()
                        : signed.shifts().stream().map(held -> of(site, held)))
                .anyMatch(floor -> floor.forAnyone().exceeds(wage == null ? signed.payment() : floor.priceOf(wage)));
    }

    /** Whether any round of the site has a higher floor than it had. */
    public static boolean rose(Site old, Site site) {
        return at(site).forAnyone().exceeds(at(old).forAnyone())
                || site.shifts().stream()
                        .map(shift -> new Floor(site, shift.usualLength(), shift.payFactor()))
                        .anyMatch(floor -> floor.forAnyone()
                                .exceeds(new Floor(old, floor.roundLength, floor.payFactor).forAnyone()));
    }

    /** The contract as it is paid in one of its rounds. */
    public static Contract paidIn(Site site, DatedRound round, Contract signed) {
        return in(site, round, signed.shifts()).lift(signed);
    }

    /** For someone who holds these shifts, and so keeps the pay factor that was agreed. */
    public static Floor in(Site site, DatedRound round, List<HeldShift> held) {
        return new Floor(
                site,
                round.length(),
                held.stream()
                        .filter(shift -> shift.includes(round))
                        .map(HeldShift::payFactor)
                        .reduce(round.payFactor(), Math::max));
    }

    /** What such a round pays under a contract with this payment and wage. */
    public Money pay(Money payment, @Nullable Wage wage) {
        return (wage == null ? payment : priceOf(wage)).max(forAnyone());
    }
}
