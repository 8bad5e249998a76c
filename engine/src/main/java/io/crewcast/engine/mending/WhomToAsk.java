package io.crewcast.engine.mending;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.roster.Engagement;
import io.crewcast.engine.roster.RosterRound;
import io.crewcast.engine.week.DatedRound;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The workers whom an operator could book for a round without breaking a rule, the most helpful first. */
public final class WhomToAsk {

    /** Its help is the quality that is expected of it on a task that is wanted. */
    private record Ranked(Worker worker, double help, double cost) {}

    private final Vacancy vacancy;
    private final DatedRound round;
    private final Purse purse;
    private final List<String> wanted;
    private final Function<List<Engagement>, List<RosterRound.TaskInRound>> risksWith;

    public WhomToAsk(Vacancy vacancy) {
        this.vacancy = vacancy;
        round = vacancy.round;
        List<Engagement> crew = vacancy.desk.roster.expected(round);
        purse = new Purse(vacancy, crew);
        risksWith = vacancy.risks.near(round, crew);
        wanted = Vacancy.names(vacancy.atRisk().isEmpty() ? vacancy.tasks() : vacancy.atRisk());
    }

    /** Working out a risk is slow, so only so many get one: those who are expected to help most, and among equals the cheapest. */
    public List<Suggestion> best(int most) {
        Map<String, Engagement> holders = vacancy.desk.roster.holders(round);
        Floor floor = Floor.in(vacancy.desk.site, round);
        return vacancy.risks.workers().values().stream()
                .filter(worker -> !holders.containsKey(worker.id()) && !vacancy.hasLeft(worker.id()))
                .map(worker ->
                        new Ranked(worker, help(worker), floor.costed(worker).cost() + worker.minProfit()))
                .filter(each -> each.help > 0)
                .sorted(Comparator.comparingDouble((Ranked each) -> -each.help)
                        .thenComparingDouble(Ranked::cost)
                        .thenComparing(each -> each.worker.id()))
                .map(Ranked::worker)
                .filter(worker -> vacancy.rules().against(worker).isEmpty())
                .limit(most)
                .flatMap(worker -> vacancy.termsFor(worker, wanted).limit(1).map(terms -> suggestion(worker, terms)))
                .sorted(Comparator.comparingDouble(Suggestion::shortfallRisk))
                .toList();
    }

    private double help(Worker worker) {
        return vacancy.risks.chance(worker.id(), round)
                * wanted.stream()
                        .mapToDouble(task -> vacancy.qualityOf(worker, task))
                        .max()
                        .orElse(0);
    }

    private Suggestion suggestion(Worker worker, Contract terms) {
        List<RosterRound.TaskInRound> left = risksWith.apply(purse.with(terms));
        return new Suggestion(
                worker.id(),
                terms.task(),
                terms.payment(),
                vacancy.risks.chance(worker.id(), round),
                vacancy.rules().hoursOf(worker),
                purse.affords(new Opening(terms, null)),
                left.stream()
                        .mapToDouble(RosterRound.TaskInRound::shortfallRisk)
                        .max()
                        .orElse(0),
                left);
    }
}
