package io.crewcast.bench.roster;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.backtest.internal.Rostered;
import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.WeeklyShift;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The peer: it gives the riskiest weekly shift the worker who brings most for its cost, until each meets its aim or nobody is left. */
final class GreedyPeer {

    static final double AIM = 0.08;

    private static final int TERM_DAYS = 28;
    private static final double HALF_LIFE_DAYS = 28;
    private static final double STEP = 0.003;

    /** A bad, a usual and a good day: how the odds of coming move, and how common each is. */
    private static final double[] ODDS = {0.6, 1, 1.2};

    private static final double[] WEIGHTS = {0.15, 0.55, 0.3};

    private final Campaign campaign;
    private final Site site;
    private final Map<String, List<DatedRound>> diaries = new HashMap<>();
    private final Map<DatedRound, List<Worker>> crews = new HashMap<>();

    GreedyPeer(Campaign campaign) {
        this.campaign = campaign;
        this.site = campaign.sites().get(0);
    }

    /** Tops the roster up every week, on rates that fade with age, and with an aim that moves against its shortfalls. */
    static List<Rostered.Booked> play(Campaign campaign, LocalDate from) {
        GreedyPeer peer = new GreedyPeer(campaign);
        NavigableMap<LocalDate, Map<DatedRound, Set<String>>> came = new TreeMap<>();
        campaign.history().stream().filter(Presence::present).forEach(row -> {
            DatedRound round = Schedule.roundAt(peer.site, row.roundStart().toInstant());
            came.computeIfAbsent(round.day(), first -> new HashMap<>())
                    .computeIfAbsent(round, first -> new HashSet<>())
                    .add(row.worker());
        });
        double aim = AIM;
        for (LocalDate day = from; !day.isAfter(came.lastKey()); day = day.plusWeeks(1)) {
            peer.topUp(day, Math.max(AIM / 4, aim), peer.rates(came.headMap(day).values(), day));
            for (Map<DatedRound, Set<String>> rounds :
                    came.subMap(day, day.plusWeeks(1)).values()) {
                for (Map.Entry<DatedRound, Set<String>> round : rounds.entrySet()) {
                    long here = peer.crewOf(round.getKey()).stream()
                            .filter(round.getValue()::contains)
                            .count();
                    aim += STEP * (AIM - (here < Recount.heads(campaign, round.getKey()) ? 1 : 0));
                }
            }
        }
        return peer.crews.entrySet().stream()
                .flatMap(crew -> crew.getValue().stream()
                        .map(worker -> new Rostered.Booked(
                                peer.site.id(),
                                crew.getKey().startsAt().toInstant(),
                                worker.id(),
                                peer.price(worker, crew.getKey()))))
                .toList();
    }

    List<String> crewOf(DatedRound round) {
        return crews.getOrDefault(round, List.of()).stream().map(Worker::id).toList();
    }

    /** Each new booking runs for a term. */
    void topUp(LocalDate from, double aim, ToDoubleBiFunction<Worker, WeeklyShift> rate) {
        Map<WeeklyShift, List<DatedRound>> term = SiteCalendar.scheduled(site)
                .between(from, from.plusDays(TERM_DAYS - 1L))
                .collect(Collectors.groupingBy(DatedRound::weekly, LinkedHashMap::new, Collectors.toList()));
        Map<WeeklyShift, Iterator<Worker>> queues = new HashMap<>();
        Map<WeeklyShift, Double> risks = new LinkedHashMap<>();
        term.forEach((weekly, rounds) -> {
            queues.put(weekly, bestFirst(rounds.get(0), rate).iterator());
            risks.put(weekly, risk(rounds.get(0), rate));
        });
        while (!risks.isEmpty()) {
            Map.Entry<WeeklyShift, Double> worst = Collections.max(risks.entrySet(), Map.Entry.comparingByValue());
            List<DatedRound> rounds = requireNonNull(term.get(worst.getKey()));
            Iterator<Worker> queue = requireNonNull(queues.get(worst.getKey()));
            if (worst.getValue() <= aim || !queue.hasNext()) {
                risks.remove(worst.getKey());
            } else if (book(queue.next(), rounds)) {
                worst.setValue(risk(rounds.get(0), rate));
            }
        }
    }

    private List<Worker> bestFirst(DatedRound round, ToDoubleBiFunction<Worker, WeeklyShift> rate) {
        Map<Worker, Double> worth = new LinkedHashMap<>();
        for (Worker worker : campaign.workers()) {
            if (Eligibility.expects(worker, site, round.day())
                    && Eligibility.availability(worker).test(round.weekly())) {
                double chance = rate.applyAsDouble(worker, round.weekly());
                worth.put(worker, chance / (price(worker, round).amount() * (chance + 0.1)));
            }
        }
        return worth.entrySet().stream()
                .sorted(Map.Entry.<Worker, Double>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }

    private boolean book(Worker worker, List<DatedRound> rounds) {
        List<DatedRound> diary = diaries.computeIfAbsent(worker.id(), first -> new ArrayList<>());
        if (diary.contains(rounds.get(0))
                || Recount.breaksARule(
                        site, Stream.concat(diary.stream(), rounds.stream()).toList())) {
            return false;
        }
        diary.addAll(rounds);
        rounds.forEach(round ->
                crews.computeIfAbsent(round, first -> new ArrayList<>()).add(worker));
        return true;
    }

    private double risk(DatedRound round, ToDoubleBiFunction<Worker, WeeklyShift> rate) {
        double[] usual = crews.getOrDefault(round, List.of()).stream()
                .mapToDouble(worker -> rate.applyAsDouble(worker, round.weekly()))
                .toArray();
        return IntStream.range(0, ODDS.length)
                .mapToDouble(day -> WEIGHTS[day]
                        * Recount.shortfallRisk(
                                Arrays.stream(usual)
                                        .map(chance -> chance * ODDS[day] / (1 - chance + chance * ODDS[day]))
                                        .toArray(),
                                Recount.heads(campaign, round)))
                .sum();
    }

    /** Each worker's share of a weekly shift's rounds, mixed with one round at its share of all. */
    private ToDoubleBiFunction<Worker, WeeklyShift> rates(
            Collection<Map<DatedRound, Set<String>>> past, LocalDate today) {
        List<Map.Entry<DatedRound, Set<String>>> rounds =
                past.stream().flatMap(day -> day.entrySet().stream()).toList();
        Map<String, Map<Optional<WeeklyShift>, double[]>> counts = new HashMap<>();
        for (Worker worker : campaign.workers()) {
            Map<Optional<WeeklyShift>, double[]> own = counts.computeIfAbsent(worker.id(), first -> new HashMap<>());
            rounds.stream()
                    .filter(round ->
                            Eligibility.allows(worker, site, round.getKey().day()))
                    .forEach(round -> {
                        double weight = Math.pow(
                                0.5, ChronoUnit.DAYS.between(round.getKey().day(), today) / HALF_LIFE_DAYS);
                        for (Optional<WeeklyShift> part :
                                List.of(Optional.of(round.getKey().weekly()), Optional.<WeeklyShift>empty())) {
                            double[] count = own.computeIfAbsent(part, first -> new double[2]);
                            count[0] += round.getValue().contains(worker.id()) ? weight : 0;
                            count[1] += weight;
                        }
                    });
        }
        return (worker, weekly) -> {
            Map<Optional<WeeklyShift>, double[]> own = requireNonNull(counts.get(worker.id()));
            double[] all = own.getOrDefault(Optional.<WeeklyShift>empty(), new double[2]);
            double[] there = own.getOrDefault(Optional.of(weekly), new double[2]);
            return (there[0] + all[0] / (all[1] + 1)) / (there[1] + 1);
        };
    }

    private Money price(Worker worker, DatedRound round) {
        return Money.roundedUp(
                Floor.in(site, round).costed(worker).cost() + worker.minProfit() + site.standardIncentive());
    }
}
