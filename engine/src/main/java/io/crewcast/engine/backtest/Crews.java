package io.crewcast.engine.backtest;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.attendance.internal.Screening;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.SitePlanner;
import io.crewcast.engine.planning.Wishes;
import io.crewcast.engine.planning.internal.PromiseRecord;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.Standing;
import io.crewcast.engine.solve.Limits;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What the offline service would hold as a campaign is played: each site's last plan, its contracts and its record. */
final class Crews {
    private final Campaign campaign;
    private final List<Contract> contracts = new ArrayList<>();
    private final Map<String, SitePlan> lastPlans = new HashMap<>();
    private final Map<String, List<PromiseRecord>> records = new HashMap<>();

    Crews(Campaign campaign) {
        this.campaign = campaign;
    }

    void sign(SitePlan plan) {
        Map<String, Double> limits =
                campaign.tasksAt(plan.site()).stream().collect(Collectors.toMap(Task::id, Task::maxShortfallRisk));
        records.put(
                plan.site(),
                PromiseRecord.after(plan, task -> requireNonNull(limits.get(task)), recordsAt(plan.site())));
        contracts.addAll(plan.newContracts());
        lastPlans.put(plan.site(), plan);
    }

    /** Plays a round on the contracts that then run, and adds it to the record if the site learns from it. */
    RoundState play(Replay replay, Scene scene) {
        String site = scene.site().id();
        RoundState round = replay.play(scene, contracts, PromiseRecord.turns(recordsAt(site)));
        if (!Screening.judge(
                        scene.site(),
                        scene.day().atStartOfDay(scene.site().zone()).toOffsetDateTime(),
                        scene.checkIns().size(),
                        null)
                .counted()) {
            return round;
        }
        Map<String, Standing> tasks = Standing.of(round);
        Predicate<Standing> kept = isBacked(site) ? Standing::covered : Standing::coveredByContracts;
        records.put(
                site,
                recordsAt(site).stream()
                        .map(record -> record.afterRound(kept.test(requireNonNull(tasks.get(record.task())))))
                        .toList());
        return round;
    }

    /** Whether the site's promises count on backup hiring. */
    boolean isBacked(String site) {
        return Optional.ofNullable(lastPlans.get(site)).map(SitePlan::totalCost).isPresent();
    }

    /** A promise ends with the term of its plan. */
    List<TaskOutlook> promisesAt(String site, LocalDate day) {
        return Optional.ofNullable(lastPlans.get(site))
                .filter(plan -> !day.isAfter(requireNonNullElse(plan.until(), day)))
                .map(SitePlan::tasks)
                .orElse(List.of());
    }

    /** The site's next renewal, if one is due by this day. It knows only the rounds before its own first day. */
    Optional<SitePlan> renewalBy(LocalDate day, Site site, Wishes wishes, Replay replay, Limits limits) {
        LocalDate lastFrom = Optional.ofNullable(lastPlans.get(site.id()))
                .map(SitePlan::from)
                .orElse(null);
        if (lastFrom == null || site.renewal() == RenewalKind.MANUAL) {
            return Optional.empty();
        }
        List<Contract> before = Term.running(site, lastFrom, contracts);
        return Term.renewalDue(site, lastFrom, Term.firstLapse(before))
                .filter(due -> !due.isAfter(day))
                .map(due -> SitePlanner.renew(
                        SiteFacts.of(campaign.before(due), site, due, contracts).consulting(replay::acceptance, wishes),
                        wishes.aimingAt(PromiseRecord.aim(recordsAt(site.id()))),
                        before,
                        limits,
                        progress -> {}));
    }

    private List<PromiseRecord> recordsAt(String site) {
        return records.getOrDefault(site, List.of());
    }
}
