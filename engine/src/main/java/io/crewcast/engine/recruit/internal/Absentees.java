package io.crewcast.engine.recruit.internal;

import io.crewcast.engine.market.Odds;
import io.crewcast.engine.policy.Candidate;
import io.crewcast.engine.policy.OfferGroup;
import io.crewcast.engine.policy.Proposal;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The workers who may be called in, and how far each can be reached. Someone at home may miss the call, or be too far away.
 * So it says yes only a share as often as it would on the spot, and that share is its reach.
 */
public record Absentees(List<Candidate> candidates, Map<String, Double> reach) {

    public static final Absentees NONE = new Absentees(List.of(), Map.of());

    private static final double FIRST_GUESS = 0.5;

    /** The first guess counts for so many expected answers at a site, and the site's reach for half as many with one worker. */
    private static final double WEIGHT_OF_A_GUESS = 4;

    /** Nobody is written off for good. */
    private static final double LEAST_REACH = 0.02;

    /** A worker's own record is pooled with the site's, as its attendance is. */
    public static Absentees of(List<Candidate> candidates, List<CallRecord> atTheSite) {
        double usual = pooled(atTheSite, FIRST_GUESS, WEIGHT_OF_A_GUESS);
        Map<String, List<CallRecord>> own = atTheSite.stream().collect(Collectors.groupingBy(CallRecord::worker));
        return new Absentees(
                candidates,
                candidates.stream()
                        .collect(Collectors.toMap(
                                Candidate::id,
                                each -> pooled(own.getOrDefault(each.id(), List.of()), usual, WEIGHT_OF_A_GUESS / 2))));
    }

    /** These odds, with each absentee's curves lowered to its reach. */
    public Odds discount(Odds onTheSpot) {
        return candidates.isEmpty()
                ? onTheSpot
                : new Odds() {
                    @Override
                    public DoubleUnaryOperator alone(String worker, @Nullable Double distance) {
                        return lowered(worker, onTheSpot.alone(worker, distance));
                    }

                    @Override
                    public DoubleUnaryOperator beside(
                            String worker,
                            @Nullable Double distance,
                            double otherReward,
                            @Nullable Double otherDistance) {
                        return lowered(worker, onTheSpot.beside(worker, distance, otherReward, otherDistance));
                    }

                    @Override
                    public int answers(String worker) {
                        return onTheSpot.answers(worker);
                    }
                };
    }

    /** The same offers, with each one to an absentee made a call-in. */
    OfferGroup marked(OfferGroup group) {
        List<Proposal> offers = group.proposals().stream().map(this::marked).toList();
        if (group instanceof OfferGroup.OpenCall call) {
            return new OfferGroup.OpenCall(offers, call.places(), call.quorum());
        }
        return group instanceof OfferGroup.Pair
                ? new OfferGroup.Pair(offers.get(0), offers.get(1))
                : new OfferGroup.Single(offers.get(0));
    }

    private Proposal marked(Proposal offer) {
        Double share = reach.get(offer.worker());
        return share == null
                ? offer
                : new Proposal(
                        offer.worker(),
                        offer.jobs(),
                        offer.distance(),
                        offer.acceptance(),
                        "Called in, since too few who checked in are left to ask. " + offer.reason(),
                        share);
    }

    private DoubleUnaryOperator lowered(String worker, DoubleUnaryOperator curve) {
        Double share = reach.get(worker);
        return share == null ? curve : curve.andThen(chance -> share * chance);
    }

    private static double pooled(List<CallRecord> records, double prior, double weight) {
        double accepted = records.stream().mapToInt(CallRecord::accepted).sum();
        double expected = records.stream().mapToDouble(CallRecord::expected).sum();
        return Math.max(LEAST_REACH, Math.min(1, (accepted + weight * prior) / (expected + weight)));
    }
}
