package io.crewcast.engine.catalogue;

import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.Names;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.price.Rates;
import io.crewcast.engine.week.PartOfWeek;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Someone who may turn up. See {@link Rates} for the four rates.
 *
 * @param id the worker's id, which is the subject of its token
 * @param quality the quality that the worker delivers on a task with no other load, on the scale of the targets
 * @param cost what one round of a task costs the worker, in the currency of the site where it works
 * @param qualityLossPerLoad the quality lost at the SOFT level, for each unit of workload
 * @param priorityCostRate what the HARD level costs the worker, for each unit of quality and of workload, in the
 *     currency of the site where it works
 * @param minProfit the least that the worker wants to keep from a round, in the currency of the site where it works
 * @param maxProfitRisk how often the worker tolerates keeping less than its least profit, from 0 to 1
 * @param capacity the effort that fits in one round, for the policy LEARNED_ALLOCATION; null for no limit
 * @param sites the ids of the sites where the worker may work; anywhere when empty
 * @param joined the first day of work, on each site's own clock; null if it is not stated
 * @param left the last day of work, on each site's own clock; null if it is not stated
 * @param daysOff the dates on which the worker is not expected, and staying away is no absence
 * @param available the parts of the week in which the worker can be booked, like MON lunch, SAT or dinner; all of it
 *     when empty
 * @param hourlyCost what is added to the cost for each hour of a round, in the currency of the site where it works
 * @param maxHoursPerWeek the most hours that the worker is booked for in a week; null for no limit of its own. The
 *     lower of this and a site's holds.
 * @param name what people call the worker, in up to 200 characters; null if it is not stated
 */
public record Worker(
        String id,
        double quality,
        double cost,
        double qualityLossPerLoad,
        double priorityCostRate,
        double minProfit,
        double maxProfitRisk,
        @Nullable Double capacity,
        List<String> sites,
        @Nullable LocalDate joined,
        @Nullable LocalDate left,
        List<LocalDate> daysOff,
        List<String> available,
        double hourlyCost,
        @Nullable Double maxHoursPerWeek,
        @Nullable String name) {

    public Worker {
        Require.id("id", id);
        Require.notNegative("quality", quality);
        Require.notNegative("cost", cost);
        Require.notNegative("qualityLossPerLoad", qualityLossPerLoad);
        Require.notNegative("priorityCostRate", priorityCostRate);
        Require.notNegative("minProfit", minProfit);
        Require.probability("maxProfitRisk", maxProfitRisk);
        if (capacity != null) {
            Require.notNegative("capacity", capacity);
        }
        Require.present("sites", sites).forEach(site -> Require.id("sites", site));
        sites = List.copyOf(sites);
        if (joined != null && left != null && left.isBefore(joined)) {
            throw new InvalidInput("left", "is " + left + ", before joined, which is " + joined);
        }
        Require.present("daysOff", daysOff).forEach(day -> Require.present("daysOff", day));
        daysOff = daysOff.stream().distinct().sorted().toList();
        available = PartOfWeek.tidied("available", Require.present("available", available));
        Require.notNegative("hourlyCost", hourlyCost);
        if (maxHoursPerWeek != null) {
            Require.between("maxHoursPerWeek", maxHoursPerWeek, 0, Site.WEEK_HOURS);
        }
        name = Names.tidied(name);
    }

    /** With no name. */
    public Worker(
            String id,
            double quality,
            double cost,
            double qualityLossPerLoad,
            double priorityCostRate,
            double minProfit,
            double maxProfitRisk,
            @Nullable Double capacity,
            List<String> sites,
            @Nullable LocalDate joined,
            @Nullable LocalDate left,
            List<LocalDate> daysOff,
            List<String> available,
            double hourlyCost,
            @Nullable Double maxHoursPerWeek) {
        this(
                id,
                quality,
                cost,
                qualityLossPerLoad,
                priorityCostRate,
                minProfit,
                maxProfitRisk,
                capacity,
                sites,
                joined,
                left,
                daysOff,
                available,
                hourlyCost,
                maxHoursPerWeek,
                null);
    }

    /** Always available, and paid by the round. */
    public Worker(
            String id,
            double quality,
            double cost,
            double qualityLossPerLoad,
            double priorityCostRate,
            double minProfit,
            double maxProfitRisk,
            @Nullable Double capacity,
            List<String> sites,
            @Nullable LocalDate joined,
            @Nullable LocalDate left,
            List<LocalDate> daysOff) {
        this(
                id,
                quality,
                cost,
                qualityLossPerLoad,
                priorityCostRate,
                minProfit,
                maxProfitRisk,
                capacity,
                sites,
                joined,
                left,
                daysOff,
                List.of(),
                0,
                null);
    }

    /** With no days off. */
    public Worker(
            String id,
            double quality,
            double cost,
            double qualityLossPerLoad,
            double priorityCostRate,
            double minProfit,
            double maxProfitRisk,
            @Nullable Double capacity,
            List<String> sites,
            @Nullable LocalDate joined,
            @Nullable LocalDate left) {
        this(
                id,
                quality,
                cost,
                qualityLossPerLoad,
                priorityCostRate,
                minProfit,
                maxProfitRisk,
                capacity,
                sites,
                joined,
                left,
                List.of());
    }

    public static Worker named(String id) {
        return new Worker(id, 1, 1, 0, 0, 0, 0.3, null, List.of(), null, null);
    }

    public Worker withDaysOff(List<LocalDate> days) {
        return copy(cost, hourlyCost, days, available, sites, name);
    }

    /** With no days off, and free all week. */
    @NotPromised
    public Worker alwaysExpected() {
        return copy(cost, hourlyCost, List.of(), List.of(), sites, name);
    }

    @NotPromised
    public Worker withAvailable(List<String> parts) {
        return copy(cost, hourlyCost, daysOff, parts, sites, name);
    }

    @NotPromised
    public Worker withSites(List<String> others) {
        return copy(cost, hourlyCost, daysOff, available, others, name);
    }

    @NotPromised
    public Worker withName(@Nullable String other) {
        return copy(cost, hourlyCost, daysOff, available, sites, other);
    }

    /** With this cost for a round, whatever its length. */
    @NotPromised
    public Worker costing(double forARound) {
        return copy(forARound, 0, daysOff, available, sites, name);
    }

    private Worker copy(
            double forARound,
            double forAnHour,
            List<LocalDate> days,
            List<String> free,
            List<String> places,
            @Nullable String called) {
        return new Worker(
                id,
                quality,
                forARound,
                qualityLossPerLoad,
                priorityCostRate,
                minProfit,
                maxProfitRisk,
                capacity,
                places,
                joined,
                left,
                days,
                free,
                forAnHour,
                maxHoursPerWeek,
                called);
    }

    public Rates rates() {
        return new Rates(qualityLossPerLoad, priorityCostRate, minProfit, maxProfitRisk);
    }

    public Capability usualCapability() {
        return new Capability(id, quality, cost);
    }

    public boolean mayWorkAt(String site) {
        return Eligibility.belongsTo(this, site);
    }

    public boolean activeOn(LocalDate day) {
        return Eligibility.hasJoined(this, day) && !Eligibility.hasLeft(this, day);
    }

    /** The id alone, so that no name reaches a log. */
    @Override
    public String toString() {
        return "Worker[" + id + "]";
    }
}
