package io.crewcast.engine.market;

import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.Candidate;
import io.crewcast.engine.policy.Gap;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.policy.Proposal;
import io.crewcast.engine.policy.Shortage;
import io.crewcast.engine.policy.Wave;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import java.time.Instant;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Small shortages, and crowds whose answers are known. */
public final class Scenes {
    public static final Instant START = Instant.parse("2026-03-01T18:00:00Z");
    public static final Limits LIMITS = Limits.ofWork(200_000_000, 1);

    private Scenes() {}

    /** Everyone accepts 3.00 half of the time. */
    public static Odds smooth() {
        return odds(worker -> reward -> 1 / (1 + Math.exp(2 * (3 - reward))));
    }

    /** Worker wN accepts N + 1 or more, for certain. */
    public static Odds thresholds() {
        return odds(worker -> reward -> reward >= Integer.parseInt(worker.substring(1)) + 1 ? 1 : 0);
    }

    public static Odds odds(Function<String, DoubleUnaryOperator> curves) {
        return new Odds() {
            @Override
            public DoubleUnaryOperator alone(String worker, Double distance) {
                return curves.apply(worker);
            }

            @Override
            public DoubleUnaryOperator beside(
                    String worker, Double distance, double otherReward, Double otherDistance) {
                return curves.apply(worker);
            }
        };
    }

    public static Site site(int staff, String staffCost) {
        return new Site(
                "s",
                null,
                null,
                60,
                10,
                60,
                5,
                PolicyKind.COVER,
                Method.AUTO,
                0.9,
                "USD",
                0.1,
                Money.of("0.50"),
                5.0,
                staff,
                Money.of(staffCost),
                2);
    }

    public static Gap gap(String task, double missing, String budget) {
        return new Gap(Task.named("s", task, missing, Money.of(budget)), missing, Money.of(budget));
    }

    public static List<Candidate> candidates(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Candidate(Worker.named("w" + i), 0, null, List.of()))
                .toList();
    }

    public static Shortage shortage(List<Candidate> candidates, Gap... gaps) {
        return new Shortage(site(0, "0"), START, 1, List.of(gaps), candidates, 0);
    }

    public static List<Proposal> proposals(Wave wave) {
        return wave.groups().stream()
                .flatMap(group -> group.proposals().stream())
                .toList();
    }

    public static Money reserved(Wave wave, String task) {
        return Money.sum(proposals(wave).stream()
                .flatMap(offer -> offer.jobs().stream())
                .filter(job -> job.task().equals(task))
                .map(Job::reward));
    }
}
