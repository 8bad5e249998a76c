package io.crewcast.engine.round;

import io.crewcast.engine.policy.Job;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * What an answer needs to know of its round, without reading all its offers and assignments. It is read from the state
 * once, and then follows the answers, so that a run of them takes time in proportion to their number.
 */
final class Hiring {
    private final Map<String, Standing> before;
    private final Map<String, Double> quality = new HashMap<>();
    private final Map<Offer.Group, Set<Integer>> pendingByGroup = new HashMap<>();
    private final Map<String, Set<Integer>> pendingByTask = new HashMap<>();
    private final Map<Offer.Group, Integer> unanswered = new HashMap<>();

    /** Where something has changed since {@link Answers#followThrough} last looked. At first that is everywhere. */
    private final Set<Offer.Group> changedGroups = new TreeSet<>(Comparator.comparingInt(Offer.Group::id));

    private final Set<String> changedTasks = new LinkedHashSet<>();

    Hiring(RoundState round) {
        before = Standing.of(round);
        before.forEach((task, standing) -> quality.put(task, standing.assignedQuality()));
        for (Offer offer : round.recruitment().pending()) {
            pendingByGroup
                    .computeIfAbsent(offer.group(), group -> new TreeSet<>())
                    .add(offer.id());
            unanswered.merge(offer.group(), offer.state() == Offer.State.OPEN ? 1 : 0, Integer::sum);
            offer.jobs()
                    .forEach(job -> pendingByTask
                            .computeIfAbsent(job.task(), task -> new HashSet<>())
                            .add(offer.id()));
        }
        changedGroups.addAll(pendingByGroup.keySet());
        changedTasks.addAll(pendingByTask.keySet());
    }

    /** Takes in an event that is about to be applied to the round. False for one that it cannot follow. */
    boolean follows(RoundState round, RoundEvent event) {
        if (event instanceof RoundEvent.OfferMoved moved) {
            move(round.recruitment().offer(moved.offer()).orElseThrow(), moved.state());
            return true;
        }
        if (event instanceof RoundEvent.Assigned hired
                && round.roster().partOf(hired.assignment().worker()).isEmpty()) {
            for (Job job : hired.assignment().jobs()) {
                quality.merge(job.task(), job.quality(), Double::sum);
                changedTasks.add(job.task());
            }
            return true;
        }
        return event instanceof RoundEvent.AcceptedLate
                || event instanceof RoundEvent.WorkloadReported
                || event instanceof RoundEvent.Completed;
    }

    boolean anyPending() {
        return !pendingByGroup.isEmpty();
    }

    /** The numbers of the group's pending offers, in order. */
    List<Integer> pendingIn(Offer.Group group) {
        return List.copyOf(pendingByGroup.getOrDefault(group, Set.of()));
    }

    /** Whether each of the offer's tasks has all the people that it needs. */
    boolean isNeedless(Offer offer) {
        return offer.jobs().stream().map(Job::task).allMatch(this::isStaffed);
    }

    /** The open calls in which everyone has now answered, and some have applied. Each is given once. */
    List<Offer.Group> takeAnsweredCalls() {
        List<Offer.Group> calls = changedGroups.stream()
                .filter(group -> pendingByGroup.containsKey(group) && unanswered.getOrDefault(group, 0) == 0)
                .toList();
        changedGroups.clear();
        return calls;
    }

    /** The numbers of the pending offers for tasks that have become staffed, in order. */
    List<Integer> takeOffersForStaffedTasks() {
        List<Integer> offers = changedTasks.stream()
                .filter(this::isStaffed)
                .flatMap(task -> pendingByTask.getOrDefault(task, Set.of()).stream())
                .distinct()
                .sorted()
                .toList();
        changedTasks.clear();
        return offers;
    }

    private boolean isStaffed(String task) {
        Standing standing = before.get(task);
        return standing != null && standing.goal().metBy(quality.getOrDefault(task, 0.0));
    }

    private void move(Offer offer, Offer.State to) {
        changedGroups.add(offer.group());
        if (offer.state() == Offer.State.OPEN) {
            unanswered.merge(offer.group(), -1, Integer::sum);
        }
        if (!to.isPending()) {
            remove(pendingByGroup, offer.group(), offer);
            offer.jobs().forEach(job -> remove(pendingByTask, job.task(), offer));
        }
    }

    private static <K> void remove(Map<K, Set<Integer>> pending, K key, Offer offer) {
        pending.computeIfPresent(key, (same, offers) -> offers.remove(offer.id()) && offers.isEmpty() ? null : offers);
    }
}
