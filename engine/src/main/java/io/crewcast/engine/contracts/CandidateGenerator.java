package io.crewcast.engine.contracts;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Tariff;
import io.crewcast.engine.price.Workload;
import io.crewcast.engine.risk.Member;
import io.crewcast.engine.risk.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists the contracts that a problem allows, after its signed contracts, pins and exclusions. */
final class CandidateGenerator {
    private final ContractProblem problem;
    private final Map<String, Seller> sellers = new HashMap<>();
    private final Map<String, Integer> taskIndex = new HashMap<>();
    private final List<List<Candidate>> byTask = new ArrayList<>();
    private final Map<String, Signed> signed;
    private final Map<String, Pin> pins;
    private final Set<Exclusion> exclusions;

    CandidateGenerator(ContractProblem problem, List<Supply> workers, List<Demand> tasks, List<Scenario> scenarios) {
        this.problem = problem;
        for (Supply worker : workers) {
            sellers.put(worker.id(), Seller.of(sellers.size(), worker, problem.standardIncentive(), scenarios));
        }
        for (Demand task : tasks) {
            taskIndex.put(task.id(), byTask.size());
            byTask.add(new ArrayList<>());
        }
        signed = problem.signed().stream().collect(Collectors.toMap(Signed::worker, contract -> contract));
        pins = problem.pins().stream().collect(Collectors.toMap(Pin::worker, pin -> pin));
        exclusions = new HashSet<>(problem.exclusions());
    }

    List<List<Candidate>> byTask() {
        problem.signed().forEach(this::keep);
        problem.capabilities().forEach(this::offer);
        for (int i = 0; i < problem.pins().size(); i++) {
            requireHonoured("pins[" + i + "]", problem.pins().get(i));
        }
        return byTask;
    }

    private void keep(Signed contract) {
        Seller seller = requireNonNull(sellers.get(contract.worker()));
        double loss = contract.level() == Level.SOFT ? contract.qualityLossPerLoad() : 0;
        Member member = new Member(
                seller.supply.attendance(), contract.payment(), contract.quality(), loss, contract.workload());
        add(seller, contract.task(), contract.level(), member, Load.of(contract.workload()));
    }

    private void offer(Skill skill) {
        Seller seller = requireNonNull(sellers.get(skill.worker()));
        Pin pin = pins.get(skill.worker());
        boolean open = pin == null ? seller.supply.attendance() > 0 : pin.task().equals(skill.task());
        if (!open || signed.containsKey(skill.worker()) || excluded(skill.worker(), skill.task())) {
            return;
        }
        Tariff tariff = seller.tariff;
        for (Level level : Level.values()) {
            if (tariff.offers(level, skill.quality()) && worthOffering(level, pin, tariff, skill)) {
                Money price = tariff.price(level, skill.quality(), skill.cost());
                Member member = new Member(
                        seller.supply.attendance(),
                        price,
                        skill.quality(),
                        tariff.lossPerLoad(level),
                        seller.supply.workload());
                add(seller, skill.task(), level, member, seller.load);
            }
        }
    }

    /** A level that is no cheaper and no better than the other is left out, unless it is pinned. */
    private static boolean worthOffering(Level level, @Nullable Pin pin, Tariff tariff, Skill skill) {
        if (pin != null && pin.level() != null) {
            return level == pin.level();
        }
        boolean softIsCheaper = tariff.price(Level.HARD, skill.quality(), skill.cost())
                .exceeds(tariff.price(Level.SOFT, skill.quality(), skill.cost()));
        return level == Level.SOFT ? softIsCheaper : !softIsCheaper || tariff.lossPerLoad(Level.SOFT) > 0;
    }

    private boolean excluded(String worker, String task) {
        return !exclusions.isEmpty()
                && (exclusions.contains(new Exclusion(worker, task))
                        || exclusions.contains(new Exclusion(worker, null)));
    }

    private void add(Seller seller, String taskId, Level level, Member member, Load load) {
        int task = requireNonNull(taskIndex.get(taskId));
        double loss = member.qualityLossPerLoad();
        Summand delivery = new Summand(
                member.qualityAt(load.mean),
                loss * loss * load.variance,
                member.qualityAt(load.most),
                member.qualityAt(load.least),
                seller.present);
        double worth = problem.objective() == Objective.MAX_QUALITY
                ? delivery.mean()
                : -member.payment().amount();
        boolean isSigned = signed.containsKey(seller.supply.id());
        byTask.get(task)
                .add(new Candidate(
                        seller.index,
                        task,
                        new SplittableRandom(2L * seller.index + (level == Level.HARD ? 0 : 1)).nextLong(),
                        level,
                        isSigned || pins.containsKey(seller.supply.id()),
                        isSigned,
                        member.attendance() * worth,
                        member,
                        delivery,
                        Summand.fixed((double) member.payment().cents(), seller.absent)));
    }

    private void requireHonoured(String field, Pin pin) {
        int worker = requireNonNull(sellers.get(pin.worker())).index;
        if (byTask.get(requireNonNull(taskIndex.get(pin.task()))).stream()
                .anyMatch(term -> term.worker() == worker && (pin.level() == null || pin.level() == term.level()))) {
            return;
        }
        String why = signed.containsKey(pin.worker())
                ? "holds another signed contract"
                : excluded(pin.worker(), pin.task())
                        ? "is also excluded from it"
                        : "has no capability for it" + (pin.level() == Level.SOFT ? " at the SOFT level" : "");
        throw new InvalidInput(field, "puts '" + pin.worker() + "' on '" + pin.task() + "', but that worker " + why);
    }

    private record Load(double mean, double variance, double least, double most) {
        static Load of(Workload load) {
            return new Load(
                    load.expected(),
                    load.varies() ? load.distribution().getVariance() : 0,
                    load.quantile(0),
                    load.quantile(1));
        }
    }

    /** What all of one worker's terms share. */
    private record Seller(int index, Supply supply, Tariff tariff, Load load, double[] present, double[] absent) {
        static Seller of(int index, Supply supply, double incentive, List<Scenario> scenarios) {
            double[] present = Stream.concat(scenarios.stream(), Scenario.INDEPENDENT.stream())
                    .mapToDouble(scenario -> scenario.attendance(supply.attendance()))
                    .toArray();
            return new Seller(
                    index,
                    supply,
                    new Tariff(supply.rates(), supply.workload(), incentive),
                    Load.of(supply.workload()),
                    present,
                    Arrays.stream(present).map(chance -> 1 - chance).toArray());
        }
    }
}
