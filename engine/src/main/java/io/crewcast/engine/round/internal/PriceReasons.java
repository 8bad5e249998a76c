package io.crewcast.engine.round.internal;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.OfferFloor;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.internal.Percent;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.round.Assignment;
import io.crewcast.engine.round.Decision;
import io.crewcast.engine.round.Offer;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.RoundTerms;

/** Why a price is what it is, in words for the worker who gets it. An operator reads the offer's own reason instead. */
public final class PriceReasons {
    private static final String TARIFF = "your cost for the task, plus your least profit and the site's incentive";

    private PriceReasons() {}

    public static String ofContract(Contract contract) {
        return "This is " + TARIFF + ", and never less than the site's least pay."
                + (contract.task() == null
                        ? " You may be given any of several tasks, so it is the price of the dearest."
                        : "")
                + (contract.level() == Level.HARD
                        ? " It also covers any cost of putting this work before your other work."
                        : "")
                + (contract.wage() == null
                        ? " It is the same in every round that you work."
                        : " Each round is priced for its own hours and shift.");
    }

    public static String ofAssignment(RoundState round, Assignment work) {
        if (work.equals(round.roster().standby().get(work.worker()))) {
            return "Enough people came, so you may go home for %s of your price. If you are called back, you get all of it instead."
                    .formatted(Percent.of(requireNonNull(round.terms().site().standbyPay())));
        }
        Integer offer = work.offer();
        return offer == null
                ? "This is the price of your contract." + leastPay(round.terms())
                : ofOffer(round, round.recruitment().offer(offer).orElseThrow());
    }

    public static String ofOffer(RoundState round, Offer offer) {
        Decision wave = round.recruitment().waves().get(offer.wave() - 1).decision();
        String how = wave.fallback() == null
                ? method(wave.policy())
                : "It starts from " + TARIFF + ", with a fixed mark-up.";
        return (offer.proposal().reach() == null
                        ? ""
                        : "The round is short of people, so you are asked though you have not checked in. ")
                + how
                + (round.terms().site().offerFloor() == OfferFloor.COST
                        ? " No offer is below your cost plus your least profit."
                        : "")
                + leastPay(round.terms());
    }

    private static String method(PolicyKind policy) {
        String learned = "from how you and others have answered earlier offers, and from how far away you are";
        return switch (policy) {
            case COVER ->
                "Crewcast offers the least that it expects to fill the gap in time. It judges that " + learned
                        + ", so others may be offered more or less. Early offers in a round are lower, and vary a little.";
            case ENGAGEMENT ->
                "Crewcast offers the least that it expects enough people to accept, and weighs that against the cost of the site's own staff. It judges that "
                        + learned + ".";
            case SINGLE_CHOICE, PAIRED_CHOICE ->
                "Crewcast offers the least that it expects you to accept. It judges that " + learned + ".";
            case POSTED_PRICE ->
                "Everyone who is asked is offered this same price, which is set so that enough are likely to accept.";
            case MAX_QUALITY -> "This is " + TARIFF + ", at the workload that you reported.";
            case LEARNED_ALLOCATION ->
                "It starts from " + TARIFF
                        + ", as far as the budget allows. It is raised if you would more likely refuse than accept.";
        };
    }

    private static String leastPay(RoundTerms round) {
        Money floor = Floor.in(round.site(), round.dated()).forAnyone();
        return floor.exceeds(Money.ZERO)
                ? " This round pays nobody less than " + floor + " "
                        + round.site().currency() + "."
                : "";
    }
}
