package io.crewcast.engine.round;

import io.crewcast.engine.round.Simulation.Partition;
import io.crewcast.engine.round.internal.PayPeriod;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** What the rounds of a simulation have paid, and the pay runs that took it. */
final class SimulatedLedger {
    private record Line(String site, LocalDate day, Payment payment) {}

    private final List<Line> unclaimed = new ArrayList<>();
    private final List<Line> paidOut = new ArrayList<>();
    private final List<PayPeriod> closed = new ArrayList<>();

    void append(RoundTerms round, List<Payment> payments) {
        payments.forEach(payment -> unclaimed.add(new Line(round.site().id(), round.localDate(), payment)));
    }

    void close(PayPeriod period) {
        List<Line> taken = unclaimed.stream()
                .filter(line -> period.takes(line.site, line.day, closed))
                .toList();
        Invariants.require(
                "a run takes no later day and no other site",
                taken.stream()
                        .allMatch(line -> !line.day.isAfter(period.to())
                                && (period.site() == null || period.site().equals(line.site))));
        if (!taken.isEmpty()) {
            unclaimed.removeAll(taken);
            paidOut.addAll(taken);
            closed.add(period);
        }
    }

    /** Each site goes on with the days after its last run, or with all its days if none closed this round's. */
    void checkAtTheEnd(List<Partition> sites) {
        for (Partition site : sites) {
            String id = site.opened.terms().site().id();
            LocalDate day = site.opened.terms().localDate();
            boolean dayIsClosed = closed.stream().anyMatch(period -> period.takes(id, day, List.of()));
            close(new PayPeriod(id, day.plusDays(dayIsClosed ? 1 : 0), day.plusDays(7)));
            List<Payment> payments = paidOut.stream()
                    .filter(line -> line.site.equals(id) && line.payment.worker() != null)
                    .map(Line::payment)
                    .toList();
            Invariants.require(
                    "no job is paid twice",
                    payments.stream()
                                    .map(payment -> List.of(payment.worker(), payment.task()))
                                    .distinct()
                                    .count()
                            == payments.size());
            Invariants.require(
                    "nobody is paid twice for a round",
                    payments.stream()
                            .collect(Collectors.groupingBy(
                                    Payment::worker, Collectors.mapping(Payment::kind, Collectors.toSet())))
                            .values()
                            .stream()
                            .allMatch(kinds -> kinds.size() == 1));
            Invariants.require(
                    "the pay runs give everyone what is owed",
                    payments.stream()
                            .collect(Collectors.toMap(
                                    Payment::worker, payment -> payment.amount().cents(), Long::sum))
                            .equals(Invariants.owed(site)));
        }
    }
}
