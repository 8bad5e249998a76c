package io.crewcast.engine.planning;

import static io.crewcast.engine.week.Weeks.LIMITS;
import static io.crewcast.engine.week.Weeks.MONDAY;
import static io.crewcast.engine.week.Weeks.WISHES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.crewcast.engine.catalogue.Absence;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.TaskDates;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.renewal.PlayedBooks;
import io.crewcast.engine.round.Batch;
import io.crewcast.engine.round.RoundInput;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.engine.round.Standing;
import io.crewcast.engine.week.Weeks;
import io.crewcast.engine.worktime.WorkingTime;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Campaigns and one-off jobs beside a standing task. Each plan answers for a week, and its contracts run for two. */
class DatedTasksTest {
    private static final double ATTENDANCE = 0.8;
    private static final List<Worker> WORKERS =
            IntStream.range(0, 30).mapToObj(i -> Weeks.hourly("w" + i, 10)).toList();
    private static final Task USUAL = Task.named("s", "usual", 2, Money.of("900"));
    private static final Task CAMPAIGN = Task.named("s", "campaign", 4, Money.of("900"));

    @ParameterizedTest
    @EnumSource(CrewKind.class)
    void aTaskOutsideTheTermChangesNothing(CrewKind crew) {
        SitePlan alone = plan(crew, USUAL);
        SitePlan beside = plan(
                crew,
                USUAL,
                CAMPAIGN.dated(null, MONDAY.minusDays(90)),
                Task.named("s", "next", 9, Money.of("900")).dated(MONDAY.plusDays(14), null));

        assertThat(beside.contracts()).isNotEmpty().isEqualTo(alone.contracts());
        assertThat(beside.tasks()).isEqualTo(alone.tasks());
    }

    @ParameterizedTest
    @EnumSource(CrewKind.class)
    void aTaskThatStartsAfterThePromisedWeekHasNoPromiseYet(CrewKind crew) {
        SitePlan plan = plan(crew, USUAL, CAMPAIGN.dated(MONDAY.plusDays(9), null));

        assertThat(plan.tasks()).singleElement().matches(task -> task.id().equals("usual") && task.guaranteed());
        assertThat(plan.contracts()).hasSameSizeAs(plan(crew, USUAL).contracts());
        assertThat(plan.notes()).anyMatch(note -> note.contains("no promise: campaign"));
    }

    @ParameterizedTest
    @EnumSource(CrewKind.class)
    void betweenCampaignsAPlanAndItsRenewalAreEmpty(CrewKind crew) {
        SiteFacts facts = facts(crew, CAMPAIGN.dated(MONDAY.plusDays(40), null));

        assertThat(List.of(
                        SitePlanner.plan(facts, WISHES, LIMITS, progress -> {}),
                        SitePlanner.renew(facts, WISHES, List.of(), LIMITS, progress -> {})))
                .allSatisfy(plan -> {
                    assertThat(plan.contracts()).isEmpty();
                    assertThat(plan.tasks()).isEmpty();
                });
    }

    /** Held against rounds that are really played, with true chances. */
    @ParameterizedTest
    @EnumSource(CrewKind.class)
    void aOneOffJobAndTheStandingTaskBothKeepTheirLimitOnThatDay(CrewKind crew) {
        LocalDate day = MONDAY.plusDays(3);
        SiteFacts facts = facts(crew, USUAL, CAMPAIGN.dated(day, day));
        SitePlan plan = SitePlanner.plan(facts, WISHES, LIMITS, progress -> {});
        List<Contract> contracts = new TaskDates(facts.tasks()).fit(plan.newContracts(), MONDAY);

        assertThat(plan.tasks()).hasSize(2).allMatch(TaskOutlook::guaranteed);
        assertThat(terms(facts, contracts, day.plusDays(1)).goals())
                .map(RoundTerms.Goal::task)
                .containsExactly("usual");
        assertThat(contracts)
                .allMatch(contract ->
                        contract.until().equals("campaign".equals(contract.task()) ? day : MONDAY.plusDays(13)));

        RoundTerms terms = terms(facts, contracts, day).withTurns(List.of("usual", "campaign"));
        Random random = new Random(1);
        Map<String, Integer> shortfalls = new HashMap<>();
        for (int round = 0; round < 400; round++) {
            List<RoundInput> inputs = new ArrayList<>();
            terms.contracts().stream()
                    .filter(any -> random.nextDouble() < ATTENDANCE)
                    .forEach(contract -> inputs.add(new RoundInput.CheckIn(contract.worker(), null, null)));
            inputs.add(new RoundInput.CloseCheckIn());
            Standing.of(Batch.decide(RoundState.opened(terms), List.of(), inputs, terms.startsAt())
                            .after())
                    .forEach((task, standing) ->
                            shortfalls.merge(task, standing.coveredByContracts() ? 0 : 1, Integer::sum));
        }
        assertThat(shortfalls)
                .hasSize(2)
                .allSatisfy((task, count) -> assertThat(count).as(task).isLessThanOrEqualTo(40));
    }

    @ParameterizedTest
    @EnumSource(CrewKind.class)
    void aBacktestRenewsIntoACampaignAndOutOfIt(CrewKind crew) {
        SiteFacts facts = facts(crew, USUAL, CAMPAIGN.dated(MONDAY.minusDays(12), MONDAY.minusDays(9)));
        Campaign campaign = new Campaign(List.of(facts.site()), facts.tasks(), WORKERS, facts.history(), List.of());
        List<Contract> contracts = new ArrayList<>();
        PlayedBooks books = new PlayedBooks(
                facts.site(),
                facts.tasks(),
                Task::maxShortfallRisk,
                day -> SiteFacts.of(campaign.before(day), facts.site(), day, contracts),
                contracts);
        books.sign(SitePlanner.plan(books.factsFrom(MONDAY.minusDays(21)), WISHES, LIMITS, progress -> {}));

        assertThat(books.renewBy(MONDAY.minusDays(1), 28, WISHES, renewal -> renewal.answer(LIMITS, progress -> {})))
                .map(plan -> plan.from() + " "
                        + plan.tasks().stream()
                                .filter(TaskOutlook::guaranteed)
                                .map(TaskOutlook::id)
                                .toList())
                .containsExactly("2026-02-16 [campaign, usual]", "2026-02-23 [usual]");
    }

    @Test
    void aPoolMayCostAllThatItsQuietestRoundCanPayHoweverManyJobsItHas() {
        Stream<Task> jobs = IntStream.range(1, 6)
                .mapToObj(day -> Task.named("s", "job" + day, 2, Money.of("200"))
                        .dated(MONDAY.plusDays(day), MONDAY.plusDays(day)));
        Task[] tasks = Stream.concat(Stream.of(Task.named("s", "usual", 2, Money.of("100"))), jobs)
                .toArray(Task[]::new);
        SitePlan plan = plan(CrewKind.POOLED, tasks);

        assertThat(plan.tasks()).hasSize(6).allMatch(TaskOutlook::guaranteed);
        assertThat(Money.sum(plan.contracts().stream().map(PlannedContract::payment)))
                .isLessThanOrEqualTo(Money.of("100"));

        tasks[0] = Task.named("s", "usual", 2, Money.of("35"));
        assertThat(plan(CrewKind.POOLED, tasks).tasks())
                .anyMatch(task -> !task.guaranteed() && task.remedy().contains("only 35.00 between them"));
    }

    @ParameterizedTest
    @EnumSource(CrewKind.class)
    void aJobThatItsBudgetCannotPayIsNotGuaranteedThoughEnoughWouldCome(CrewKind crew) {
        Task underpaid = Task.named("s", "job", 1, Money.of("5")).dated(MONDAY.plusDays(1), MONDAY.plusDays(1));

        assertThat(plan(crew, USUAL, CAMPAIGN.dated(MONDAY.plusDays(2), null), underpaid)
                        .tasks())
                .filteredOn(TaskOutlook::guaranteed)
                .map(TaskOutlook::id)
                .containsExactly("campaign", "usual");
    }

    @Test
    void onlyNewDatesOrHigherTargetsMakeATaskHarder() {
        Task march = CAMPAIGN.dated(MONDAY, MONDAY.plusDays(9));

        assertThat(List.of(
                        CAMPAIGN, march.dated(MONDAY.minusDays(1), MONDAY), march.dated(MONDAY, MONDAY.plusDays(10))))
                .allMatch(task -> task.outlasts(march));
        assertThat(List.of(march, march.dated(MONDAY.plusDays(1), MONDAY.plusDays(2))))
                .noneMatch(task -> task.outlasts(march) || task.isHarderThan(march));
        assertThat(Task.named("s", "campaign", 5, Money.of("900"))
                        .dated(MONDAY, MONDAY)
                        .isHarderThan(march))
                .isTrue();
        assertThatThrownBy(() -> CAMPAIGN.dated(MONDAY, MONDAY.minusDays(1)))
                .hasMessageContaining("until is 2026-03-01, before from");
    }

    private static RoundTerms terms(SiteFacts facts, List<Contract> contracts, LocalDate day) {
        Instant start = day.atTime(9, 0).toInstant(ZoneOffset.UTC);
        return RoundTerms.of(
                "r",
                facts.site(),
                start,
                start.plusSeconds(3600),
                new RoundTerms.Timing(start, start, 1, 1),
                facts.tasks(),
                contracts.stream()
                        .filter(contract -> contract.runsBetween(day, day))
                        .toList());
    }

    private static SitePlan plan(CrewKind crew, Task... tasks) {
        return SitePlanner.plan(facts(crew, tasks), WISHES, LIMITS, progress -> {});
    }

    private static SiteFacts facts(CrewKind crew, Task... tasks) {
        Site site = Weeks.site(
                        "s",
                        "UTC",
                        Absence.ANY,
                        new WorkingTime(null, null, null),
                        Weeks.shift("day", "MON-SUN", "09:00", "10:00"))
                .contracting(crew, 14, RenewalKind.AUTO, 7);
        Random random = new Random(1);
        List<Presence> history = MONDAY.minusDays(70)
                .datesUntil(MONDAY)
                .flatMap(day -> WORKERS.stream()
                        .map(worker -> new Presence(
                                day.atTime(9, 0).atOffset(ZoneOffset.UTC),
                                "s",
                                worker.id(),
                                null,
                                random.nextDouble() < ATTENDANCE)))
                .toList();
        return new SiteFacts(site, List.of(tasks), WORKERS, history, List.of(), MONDAY);
    }
}
