package io.crewcast.engine.mending;

import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.roster.BookingStep;
import io.crewcast.engine.roster.Engagement;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Which workers may claim one round. Those who see it, are told of it and win it are all found here. */
public final class Openings {

    private final Vacancy vacancy;
    private final Purse purse;
    private final boolean open;
    private final List<Engagement> offered;

    public Openings(Vacancy vacancy) {
        this.vacancy = vacancy;
        purse = new Purse(vacancy, vacancy.crew);
        open = vacancy.isOpen();
        offered = vacancy.offered();
    }

    /** By worker. One who has just left the round may claim it back, but is not among these. */
    public Map<String, Opening> toAnnounce() {
        Map<String, Opening> found = new TreeMap<>();
        vacancy.risks.workers().keySet().stream()
                .filter(worker -> !vacancy.hasLeft(worker))
                .forEach(worker -> to(worker).ifPresent(opening -> found.put(worker, opening)));
        return found;
    }

    public Optional<Opening> to(String worker) {
        return Optional.ofNullable(vacancy.risks.workers().get(worker))
                .map(this::prospectOf)
                .filter(Opening.class::isInstance)
                .map(Opening.class::cast);
    }

    Opening require(String worker) {
        Prospect prospect = prospectOf(vacancy.desk.worker(worker));
        if (prospect instanceof Objection objection) {
            throw objection.raised();
        }
        return (Opening) prospect;
    }

    private Prospect prospectOf(Worker worker) {
        if (!vacancy.isBeforeCheckIn()) {
            return Objection.plain("Check-in for this round has opened, so it can no longer be claimed.");
        }
        if (!open && offered.isEmpty()) {
            return Objection.plain("This round no longer needs anyone, and no booking in it is offered.");
        }
        Engagement held = vacancy.holders.get(worker.id());
        if (held != null && !vacancy.desk.roster.isAway(held, vacancy.round)) {
            return Objection.plain("You are already booked for this round.");
        }
        if (vacancy.isAt(worker.id(), BookingStep.TAKEN_OFF)) {
            return Objection.plain("An operator has taken you off this round.");
        }
        List<Objection> broken = vacancy.rules().against(worker);
        if (!broken.isEmpty()) {
            return broken.get(0);
        }
        // A round that needs one more gets that first. An offered booking waits for the next claim.
        List<Opening> places = Stream.concat(needed(worker), handedOver(worker)).toList();
        if (places.isEmpty()) {
            return Objection.plain("This round needs nobody for the tasks that you can do.");
        }
        return places.stream()
                .filter(purse::affords)
                .map(Prospect.class::cast)
                .findFirst()
                .orElse(new Objection("budget", "This round's budget cannot pay for one more at your price.", false));
    }

    /** In a round that is far from covered, one more leaves the risk at 100%. So a worker helps if it can do a task that is at risk. */
    private Stream<Opening> needed(Worker worker) {
        return open && vacancy.risks.chance(worker.id(), vacancy.round) > 0
                ? vacancy.termsFor(worker, Vacancy.names(vacancy.atRisk())).map(terms -> new Opening(terms, null))
                : Stream.empty();
    }

    private Stream<Opening> handedOver(Worker worker) {
        return offered.stream().flatMap(held -> {
            List<String> theirs = Vacancy.names(vacancy.tasks()).stream()
                    .filter(held.contract().qualityByTask()::containsKey)
                    .toList();
            return vacancy.termsFor(worker, theirs).map(terms -> new Opening(terms, held.worker()));
        });
    }
}
