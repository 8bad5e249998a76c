package io.crewcast.engine.recruit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.market.Scenes;
import io.crewcast.engine.policy.Candidate;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.policy.Proposal;
import io.crewcast.engine.policy.Shortage;
import io.crewcast.engine.policy.Wave;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.recruit.internal.Absentees;
import io.crewcast.engine.recruit.internal.CallRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CallInsTest {

    private static final List<Candidate> AT_HOME = IntStream.range(0, 6)
            .mapToObj(i -> new Candidate(Worker.named("home" + i), 0, null, List.of()))
            .toList();

    @ParameterizedTest
    @EnumSource(PolicyKind.class)
    void nobodyIsCalledWhileThoseWhoCameAreEnough(PolicyKind kind) {
        assertThat(offers(kind, Scenes.candidates(8))).isNotEmpty().allMatch(offer -> offer.reach() == null);
    }

    @ParameterizedTest
    @EnumSource(PolicyKind.class)
    void othersAreCalledOnceNobodyIsLeftToAsk(PolicyKind kind) {
        Candidate.Refusal refusal = new Candidate.Refusal(List.of(new Job("a", Level.HARD, 1, Money.of("100"))), true);

        assertThat(offers(kind, List.of(new Candidate(Worker.named("w0"), 0, null, List.of(refusal)))))
                .isNotEmpty()
                .allSatisfy(offer -> {
                    assertThat(offer.reach()).isEqualTo(0.5);
                    assertThat(offer.acceptance()).isLessThanOrEqualTo(0.5);
                });
    }

    @Test
    void thoseWhoCameAndThoseWhoAreCalledShareOneBudget() {
        Wave wave =
                Policy.of(PolicyKind.COVER).plan(brief(Scenes.shortage(Scenes.candidates(1), Scenes.gap("a", 3, "9"))));

        assertThat(Scenes.proposals(wave))
                .extracting(Proposal::reach)
                .containsOnlyOnce((Double) null)
                .contains(0.5);
        assertThat(Scenes.reserved(wave, "a")).isLessThanOrEqualTo(Money.of("9"));
    }

    @Test
    void reachIsLearnedForEachWorkerAndANewcomerGetsTheSites() {
        Random random = new Random(1);
        Map<String, Double> truth = Map.of("home0", 0.9, "home1", 0.1, "home2", 0.2);
        List<CallRecord> calls = new ArrayList<>();
        for (String worker : new TreeSet<>(truth.keySet())) {
            random.doubles(600)
                    .forEach(onTheSpot -> calls.add(new CallRecord(
                            worker, 1, random.nextDouble() < onTheSpot * truth.get(worker) ? 1 : 0, onTheSpot)));
        }

        Map<String, Double> learned = Absentees.of(AT_HOME, calls).reach();

        truth.forEach((worker, reach) -> assertThat(learned.get(worker)).isCloseTo(reach, within(0.07)));
        assertThat(learned.get("home5")).isCloseTo(0.4, within(0.05));
    }

    private static List<Proposal> offers(PolicyKind kind, List<Candidate> present) {
        return Scenes.proposals(Policy.of(kind).plan(brief(Scenes.shortage(present, Scenes.gap("a", 1, "30")))));
    }

    private static Brief brief(Shortage shortage) {
        return new Brief(shortage, Knowledge.NONE, Map.of(), Scenes.LIMITS, Absentees.of(AT_HOME, List.of()));
    }
}
