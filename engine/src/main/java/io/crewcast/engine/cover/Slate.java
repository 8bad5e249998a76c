package io.crewcast.engine.cover;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.cover.internal.Pace;
import io.crewcast.engine.market.Pitch;
import io.crewcast.engine.market.internal.Quota;
import io.crewcast.engine.policy.Gap;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.quorum.Setting;
import io.crewcast.engine.solve.Ranking;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * The offers for one gap. If closing it is worth W, the best reward for a worker is the one with the most expected
 * surplus, chance × (its share of W − reward). The slate is that of the least W which meets the aim.
 */
record Slate(List<Bid> bids, double progress) {
    private static final Slate NONE = new Slate(List.of(), 0);
    private static final double WORTH_STEP = 1.12;

    /** Beyond the budget, a higher worth only buys certainty. */
    private static final double HIGHEST_WORTH_IN_BUDGETS = 30;

    private record Menu(Pitch pitch, List<Setting> settings) {
        Optional<Bid> best(double worth) {
            double value = worth * pitch.shareOfGap();
            Setting best = Setting.IDLE;
            for (Setting setting : settings) {
                best = setting.chance() * value - setting.cost() > best.chance() * value - best.cost() ? setting : best;
            }
            return best.chance() > 0
                    ? Optional.of(new Bid(pitch, Money.roundedUp(best.reward()), best.chance()))
                    : Optional.empty();
        }
    }

    /** Where the aim is out of reach, the cheapest slate that comes near the best. A gap that cannot be closed gets none. */
    static Slate cheapest(Gap gap, List<Pitch> pool, Aim aim) {
        // A model can be far off, as at a new site. If it has been refused all round, the last word is the tariff.
        boolean doubted = aim.wavesLeft() == 1 && pool.stream().anyMatch(Pitch::refused);
        List<Menu> menus = pool.stream()
                .map(pitch -> menu(pitch, doubted))
                .filter(menu -> !menu.settings.isEmpty())
                .toList();
        if (menus.stream().mapToDouble(menu -> menu.pitch.quality()).sum() < gap.missingQuality() - 1e-9
                || menus.isEmpty()) {
            return NONE;
        }
        double lowest = menus.stream()
                .mapToDouble(menu -> menu.settings.get(0).reward() / menu.pitch.shareOfGap())
                .min()
                .orElseThrow();
        double budget = gap.budgetLeft().amount();
        Slate best = NONE;
        for (double worth = Math.max(lowest, budget / 1e4);
                worth < HIGHEST_WORTH_IN_BUDGETS * budget && best.progress < 1; ) {
            worth *= worth < budget ? WORTH_STEP : 2;
            Slate slate = at(worth, menus, gap, aim);
            best = slate.progress >= 1 || slate.progress > 1.01 * best.progress ? slate : best;
        }
        return best.progress >= 1 ? best.trimmed(gap, aim) : best;
    }

    /** Offers beyond those that meet the aim would mostly be withdrawn, some after a yes. */
    private Slate trimmed(Gap gap, Aim aim) {
        int tooFew = 0;
        int enough = bids.size();
        while (enough - tooFew > 1) {
            int middle = (tooFew + enough) / 2;
            if (aim.progress(bids.subList(0, middle), gap.missingQuality()) >= 1) {
                enough = middle;
            } else {
                tooFew = middle;
            }
        }
        return new Slate(bids.subList(0, enough), progress);
    }

    /** A reward above the worker's fair share of the budget would leave too little for the rest of the gap. */
    private static Menu menu(Pitch pitch, boolean doubted) {
        Money most = pitch.fairShare();
        double least =
                Math.max(pitch.askedBefore() ? Pace.LEAST_CHANCE : 0, Pace.LEAST_SHARE_OF_BEST * pitch.chance(most));
        Money floor = doubted ? Collections.min(List.of(pitch.temporaryPrice(Level.HARD), most)) : Money.ZERO;
        return new Menu(
                pitch,
                pitch.settings(floor, most).stream()
                        .filter(setting -> setting.chance() >= least)
                        .toList());
    }

    /** Every open offer reserves its whole reward, so those that bring most for it go first. */
    private static Slate at(double worth, List<Menu> menus, Gap gap, Aim aim) {
        List<Bid> wanted = new ArrayList<>();
        menus.forEach(menu -> menu.best(worth).ifPresent(wanted::add));
        List<Bid> bids = new ArrayList<>();
        Money left = gap.budgetLeft();
        Quota quota = new Quota(aim.site());
        for (int place : Ranking.descending(wanted.size(), i -> wanted.get(i).appeal())) {
            if (!wanted.get(place).reward().exceeds(left)
                    && quota.take(wanted.get(place).pitch())) {
                bids.add(wanted.get(place));
                left = left.minus(wanted.get(place).reward());
            }
        }
        return new Slate(bids, aim.progress(bids, gap.missingQuality()));
    }
}
