package io.crewcast.engine.recruit;

import io.crewcast.engine.allocation.AllocationWave;
import io.crewcast.engine.bidding.PostedPriceWave;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.choice.ChoiceWave;
import io.crewcast.engine.cover.CoverWave;
import io.crewcast.engine.cover.FixedMarkUp;
import io.crewcast.engine.cover.MaxQualityWave;
import io.crewcast.engine.engagement.EngagementWave;
import io.crewcast.engine.policy.Wave;
import io.crewcast.engine.recruit.internal.CallIns;
import java.time.Duration;

/** A way to recruit. The state machine keeps the budget and the rules of offers, whatever a policy asks for. */
public interface Policy {
    /** For when the site's own policy fails or takes too long. */
    Policy FALLBACK = new CallIns(brief -> new FixedMarkUp(1.25, 3).plan(brief.shortage(), brief.odds()));

    /** Each policy also has a limit on its work, which is what normally stops it, so that a wave can be repeated. */
    Duration TIME_LIMIT = Duration.ofSeconds(2);

    Wave plan(Brief brief);

    static Policy of(PolicyKind kind) {
        return new CallIns(named(kind));
    }

    private static Policy named(PolicyKind kind) {
        return switch (kind) {
            case COVER -> brief -> CoverWave.plan(brief.shortage(), brief.odds(), brief.limits());
            case MAX_QUALITY -> brief -> MaxQualityWave.plan(brief.shortage(), brief.odds(), brief.limits());
            case ENGAGEMENT -> brief -> EngagementWave.plan(brief.shortage(), brief.odds(), brief.limits());
            case POSTED_PRICE -> brief -> PostedPriceWave.plan(brief.shortage(), brief.odds(), brief.scheduledBids());
            case SINGLE_CHOICE -> brief -> ChoiceWave.singles(brief.shortage(), brief.odds(), brief.limits());
            case PAIRED_CHOICE -> brief -> ChoiceWave.pairs(brief.shortage(), brief.odds(), brief.limits());
            case LEARNED_ALLOCATION ->
                brief -> AllocationWave.plan(
                        brief.shortage(), brief.odds(), brief.knowledge().trackRecords(), brief.limits());
        };
    }
}
