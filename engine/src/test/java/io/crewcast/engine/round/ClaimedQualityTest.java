package io.crewcast.engine.round;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.catalogue.Approval;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.catalogue.internal.Sites;
import io.crewcast.engine.core.Money;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClaimedQualityTest {

    private static Play shortOfOne(Approval approval) {
        return new Play(
                        Sites.reviewing(Fixtures.site("s", 0).recruiting(PolicyKind.COVER, 0), null, approval, 72.0),
                        List.of(Fixtures.inParis("s", "a", 2, Money.of("10"))),
                        Fixtures.contract("s", "a", "w", 200))
                .start("w");
    }

    @ParameterizedTest
    @CsvSource({"1000, 1", "1, 1", "0.4, 0.4"})
    void noMoreCountsThanWasAgreed(double reported, double counted) {
        Play round = shortOfOne(Approval.AUTO);

        round.feed(new RoundInput.Complete("w", reported));

        assertThat(Standing.of(round.state).get("a").deliveredQuality()).isEqualTo(counted);
        assertThat(round.paid()).containsExactly("w 2.00");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anApprovalDoesNotBringTheClaimBack(boolean late) {
        Play round = shortOfOne(Approval.MANUAL);
        if (late) {
            round.runOut();
        }

        round.feed(new RoundInput.Complete("w", 1000.0), new RoundInput.DecideReview(1, true, "operator", null, false));

        assertThat(Standing.of(round.state).get("a").deliveredQuality()).isEqualTo(1);
        assertThat(round.paid()).containsExactly("w 2.00");
    }
}
