package io.crewcast.engine.round;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.internal.Sites;
import io.crewcast.engine.core.Money;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StandbyTest {

    private static final Site SITE = Sites.with(Fixtures.site("s", 0), Map.of("standbyPay", 0.25));
    private static final List<String> TASKS = List.of("a", "b");

    @Test
    void aSpareWorkerIsSentHomeForItsShareAndNeedsNoCompletion() {
        Play round = pool(3).start("w0", "w1", "w2");
        String spare = onStandby(round.state).get(0);

        assertThat(round.feed(new RoundInput.Complete(spare, null))).isEqualTo(Ruling.Fate.REJECTED);
        completeAll(round);

        assertThat(round.state.payments())
                .extracting(Payment::kind, payment -> payment.amount().toString())
                .containsExactly(
                        tuple(PaymentKind.CONTRACT, "4.10"),
                        tuple(PaymentKind.CONTRACT, "4.10"),
                        tuple(PaymentKind.STANDBY, "1.03"));
    }

    @Test
    void standbyComesBeforeAnyOfferAndIsThenPaidOnceInFull() {
        Play round = pool(3).start("w0", "w1", "w2", "unbooked");
        String spare = onStandby(round.state).get(0);

        round.feed(new RoundInput.Withdraw(
                round.state.roster().assignments().keySet().iterator().next()));

        assertThat(round.state.phase()).isEqualTo(Phase.WORKING);
        completeAll(round);
        assertThat(round.paid()).hasSize(2).contains(spare + " 4.10");
    }

    @Test
    void everyoneHasATurnBeforeAnyoneHasASecond() {
        Map<String, RoundTerms.LastStandby> last = new HashMap<>();
        List<String> sent = new ArrayList<>();
        for (int day = 0; day < 6; day++) {
            Play round = pool(3);
            round.state = RoundState.opened(round.state.terms().afterStandbys(List.copyOf(last.values())));
            String spare = onStandby(round.start("w0", "w1", "w2").state).get(0);
            last.put(spare, new RoundTerms.LastStandby(spare, Fixtures.NOW.plusSeconds(day)));
            sent.add(spare);
        }

        assertThat(sent.subList(0, 3))
                .containsExactlyInAnyOrder("w0", "w1", "w2")
                .isEqualTo(sent.subList(3, 6));
    }

    @Test
    void itCoversWhatWouldHaveBeenCoveredAndKeepsNobodyWhoIsSpare() {
        Random random = new Random(1);
        int sentHome = 0;
        for (int trial = 0; trial < 300; trial++) {
            List<Task> tasks = TASKS.stream()
                    .map(task -> Task.named("s", task, random.nextInt(1, 4), new Money(random.nextInt(500, 3000))))
                    .toList();
            String[] came = IntStream.range(0, random.nextInt(1, 10))
                    .mapToObj(i -> "w" + i)
                    .toArray(String[]::new);
            Contract[] crew = Stream.of(came)
                    .map(worker -> Fixtures.pooled(
                            Fixtures.contract("s", "a", worker, random.nextInt(100, 700)),
                            List.of(TASKS, TASKS, List.of("a"), List.of("b")).get(random.nextInt(4))))
                    .toArray(Contract[]::new);
            Map<String, Standing> without = Standing.of(new Play(Fixtures.site("s", 0), tasks, crew).start(came).state);
            RoundState round = new Play(SITE, tasks, crew).start(came).state;
            Map<String, Standing> with = Standing.of(round);

            with.forEach((task, standing) -> {
                assertThat(standing.staffed()).isEqualTo(without.get(task).staffed());
                assertThat(standing.committed())
                        .isLessThanOrEqualTo(without.get(task)
                                .committed()
                                .max(standing.goal().budget()));
            });
            for (Contract contract : crew) {
                boolean nothingLacks = contract.tasks().keySet().stream()
                        .allMatch(task -> with.get(task).staffed());
                Assignment work = round.roster().assignments().get(contract.worker());
                Standing own = work == null ? null : with.get(work.jobs().get(0).task());
                assertThat(
                                own == null
                                        ? nothingLacks
                                        : !nothingLacks
                                                || own.assignedQuality()
                                                        == own.goal().qualityTarget())
                        .isTrue();
            }
            sentHome += round.roster().standby().size();
        }
        assertThat(sentHome).isGreaterThan(200);
    }

    private static Play pool(int workers) {
        return new Play(
                SITE,
                TASKS.stream()
                        .map(task -> Task.named("s", task, 1, Money.of("20")))
                        .toList(),
                IntStream.range(0, workers)
                        .mapToObj(i -> Fixtures.pooled(Fixtures.contract("s", "a", "w" + i, 410), TASKS))
                        .toArray(Contract[]::new));
    }

    private static List<String> onStandby(RoundState round) {
        return List.copyOf(round.roster().standby().keySet());
    }

    private static void completeAll(Play round) {
        round.state
                .roster()
                .assignments()
                .keySet()
                .forEach(worker -> round.feed(new RoundInput.Complete(worker, null)));
    }
}
