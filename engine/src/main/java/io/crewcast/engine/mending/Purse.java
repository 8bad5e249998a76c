package io.crewcast.engine.mending;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.roster.BookingStep;
import io.crewcast.engine.roster.Engagement;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whether a round's budgets can pay for one more worker. Each answer takes a simulation, and a dearer worker never fits where
 * a cheaper one does not, so it asks only about prices that earlier answers leave open.
 */
final class Purse {

    /** The place to be filled: a task or the pool, and whose booking it is, if anyone's. */
    private record Place(@Nullable String task, @Nullable String handedOverBy) {}

    private final Vacancy vacancy;
    private final List<Engagement> crew;
    private final Map<Place, Money> dearestThatFits = new HashMap<>();
    private final Map<Place, Money> cheapestThatFails = new HashMap<>();

    Purse(Vacancy vacancy, List<Engagement> crew) {
        this.vacancy = vacancy;
        this.crew = crew;
    }

    boolean affords(Opening opening) {
        Place place = new Place(opening.terms().task(), opening.handedOverBy());
        Money price = opening.terms().payment();
        Money fits = dearestThatFits.get(place);
        Money fails = cheapestThatFails.get(place);
        if (fits != null && !price.exceeds(fits)) {
            return true;
        }
        if (fails != null && !fails.exceeds(price)) {
            return false;
        }
        Engagement newcomer = single(opening.terms());
        boolean affordable = costsNoMore(opening)
                || vacancy.risks.affords(vacancy.round, with(newcomer, opening.handedOverBy()), newcomer);
        (affordable ? dearestThatFits : cheapestThatFails).put(place, price);
        return affordable;
    }

    /** The crew, with one more on these terms. */
    List<Engagement> with(Contract terms) {
        return with(single(terms), null);
    }

    private boolean costsNoMore(Opening opening) {
        return crew.stream()
                .filter(held -> held.worker().equals(opening.handedOverBy()))
                .map(held -> Floor.paidIn(vacancy.desk.site, vacancy.round, held.contract())
                        .payment())
                .anyMatch(theirs -> !opening.terms().payment().exceeds(theirs));
    }

    private List<Engagement> with(Engagement newcomer, @Nullable String leaving) {
        return Stream.concat(crew.stream().filter(held -> !held.worker().equals(leaving)), Stream.of(newcomer))
                .sorted(Comparator.comparing(Engagement::worker))
                .toList();
    }

    private Engagement single(Contract terms) {
        return Engagement.of(vacancy.step(terms.worker(), BookingStep.CLAIMED).on(terms, false));
    }
}
