package io.crewcast.engine.quorum;

import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * At least {@code count} events must happen, with some confidence, at the least expected cost.
 *
 * <p>At an optimum each lever's marginal cost is one price times the chance that its event is pivotal. The search
 * alternates between finding the price that just meets the confidence and updating those chances. The problem is not
 * convex, so it starts twice: spread over all levers, and concentrated on as few as can do it.
 */
public final class Quorum {
    /** A confidence of 1 is met by a curve that only approaches it. */
    public static final double TOLERANCE = 1e-9;

    private static final int MOST_UPDATES = 12;
    private static final int MOST_TRIMS = 64;
    private static final double SETTLED = 1e-4;
    private static final int WORK_PER_LEVER = 30;

    private final List<? extends Lever> levers;
    private final int count;
    private final double risk;
    private final Effort effort;

    private Quorum(List<? extends Lever> levers, int count, double confidence, Effort effort) {
        this.levers = levers;
        this.count = count;
        this.risk = Math.max(TOLERANCE / 2, (1 - confidence) * (1 - TOLERANCE));
        this.effort = effort;
    }

    /** A setting for each lever; empty if even their highest settings fall short. */
    public static Optional<List<Setting>> cheapest(
            List<? extends Lever> levers, int count, double confidence, Effort effort) {
        if (count <= 0 || confidence <= 0) {
            return Optional.of(reaching(levers, 0));
        }
        return count > levers.size() ? Optional.empty() : new Quorum(levers, count, confidence, effort).search();
    }

    public static List<Setting> reaching(List<? extends Lever> levers, double chance) {
        return levers.stream().map(lever -> lever.reaching(chance)).toList();
    }

    /**
     * No settings that meet the quorum cost less. Markov's inequality puts the mean count at confidence · count or more;
     * and since the median of such a count is its mean rounded up or down, a confidence above a half puts it over count − 1.
     */
    public static double bound(List<? extends Lever> levers, int count, double confidence) {
        return Priced.boundAtMean(levers, Math.max(confidence * count, confidence > 0.5 ? count - 1 : 0));
    }

    private Optional<List<Setting>> search() {
        List<Setting> highest = reaching(levers, 1);
        if (slack(highest) < 0) {
            return slack(highest) < -TOLERANCE / 2 ? Optional.empty() : Optional.of(highest);
        }
        double[] equal = new double[levers.size()];
        Arrays.fill(equal, 1);
        List<Setting> best = refine(equal, highest);
        List<Setting> few = concentrated();
        if (slack(few) >= 0 && Setting.cost(few) < Setting.cost(best)) {
            best = refine(pivotal(few), few);
        }
        return Optional.of(trim(best));
    }

    private List<Setting> concentrated() {
        double each = Math.pow(1 - risk, 1.0 / count);
        List<Setting> sure = reaching(levers, each);
        int[] order = Ranking.descending(
                levers.size(),
                i -> sure.get(i).chance() < each - TOLERANCE
                        ? -Double.MAX_VALUE
                        : -sure.get(i).cost());
        List<Setting> chosen = Priced.withAll(
                        Arrays.stream(order, 0, count).mapToObj(levers::get).toList(), 1 - risk)
                .settings();
        List<Setting> settings = new ArrayList<>(reaching(levers, 0));
        for (int i = 0; i < count; i++) {
            settings.set(order[i], chosen.get(i));
        }
        return settings;
    }

    private List<Setting> refine(double[] weights, List<Setting> known) {
        List<Setting> best = known;
        double price = Priced.guess(levers);
        double lastCost = Double.POSITIVE_INFINITY;
        for (int update = 0; update < MOST_UPDATES && (update == 0 || !effort.exhausted()); update++) {
            price = Crossing.of(
                    tried -> logit(risk) - logit(tally(at(tried, weights)).fewerThan(count)), price, Crossing.COARSE);
            List<Setting> settings = at(price, weights);
            double cost = Setting.cost(settings);
            if (cost < Setting.cost(best) && slack(settings) >= 0) {
                best = settings;
            }
            if (Math.abs(lastCost - cost) <= SETTLED * cost) {
                break;
            }
            double[] next = pivotal(settings);
            boolean overshot = cost > lastCost;
            Arrays.setAll(weights, i -> overshot ? Math.sqrt(weights[i] * next[i]) : next[i]);
            lastCost = cost;
        }
        return best;
    }

    /** Rungs leave some confidence to spare. The tail is linear in each chance, so what one lever may give up is exact. */
    private List<Setting> trim(List<Setting> found) {
        List<Setting> settings = new ArrayList<>(found);
        for (int trim = 0; trim < MOST_TRIMS && !effort.exhausted(); trim++) {
            Tally tally = tally(settings);
            double slack = risk - tally.fewerThan(count);
            int chosen = -1;
            Setting lowered = Setting.IDLE;
            double saving = 0;
            for (int i = 0; i < settings.size() && slack > SETTLED * risk; i++) {
                Setting now = settings.get(i);
                Setting lower = now.cost() > saving
                        ? levers.get(i).reaching(now.chance() - slack / tally.pivotal(now.chance(), count))
                        : now;
                if (now.cost() - lower.cost() > saving) {
                    chosen = i;
                    lowered = lower;
                    saving = now.cost() - lower.cost();
                }
            }
            if (chosen < 0) {
                break;
            }
            settings.set(chosen, lowered);
        }
        return settings;
    }

    private List<Setting> at(double price, double[] weights) {
        List<Setting> settings = new ArrayList<>(weights.length);
        for (int i = 0; i < weights.length; i++) {
            settings.add(levers.get(i).at(price * weights[i]));
        }
        return settings;
    }

    /** Scaled to a mean of one, so that the last price stays a good guess. */
    private double[] pivotal(List<Setting> settings) {
        Tally tally = tally(settings);
        double[] chances = settings.stream()
                .mapToDouble(setting -> tally.pivotal(setting.chance(), count))
                .toArray();
        double mean = Arrays.stream(chances).sum() / chances.length;
        return Arrays.stream(chances).map(chance -> chance / mean).toArray();
    }

    private double slack(List<Setting> settings) {
        return risk - tally(settings).fewerThan(count);
    }

    private Tally tally(List<Setting> settings) {
        Tally tally = new Tally(settings);
        effort.spend(tally.work() + (long) WORK_PER_LEVER * settings.size());
        return tally;
    }

    private static double logit(double p) {
        return Math.log((p + 1e-300) / (1 - p + 1e-16));
    }
}
