package io.crewcast.engine.choice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TreeTest {
    private static final double NEAR = 1;
    private static final double FAR = 9;

    /** Every row of Table III of Karaliopoulos et al., with thresholds of 5; 0 is neither task. Its fourth row is read as r₁ ≥ θ > r₂. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            near, far,  5, 4, 1, 1
            near, far,  5, 6, 1, 1
            near, far,  4, 5, 2,
            far,  near, 4, 5, 2, 2
            far,  near, 6, 5, 2, 2
            far,  near, 5, 4, 1,
            near, near, 5, 4, 1, 1
            near, near, 4, 5, 2, 2
            far,  far,  5, 4, 1, 0
            far,  far,  4, 5, 2, 0
            """)
    void aPairIsChosenAsThePapersTableSays(
            String at1, String at2, double reward1, double reward2, int byReward, Integer byDistance) {
        double distance1 = at1.equals("near") ? NEAR : FAR;
        double distance2 = at2.equals("near") ? NEAR : FAR;
        for (Tree.Cue cue : Tree.Cue.values()) {
            Tree tree = new Tree(cue, true, 5, 5);
            double first = tree.choosesFirst(reward1, distance1, reward2, distance2);
            double second = tree.choosesFirst(reward2, distance2, reward1, distance1);
            Integer chosen = cue == Tree.Cue.REWARD ? Integer.valueOf(byReward) : byDistance;
            if (chosen == null) {
                // The table leaves this cell empty: no sure choice, as the near task ties with neither.
                assertThat(first + second).isEqualTo(0.5);
            } else {
                assertThat(List.of(first, second)).containsExactly(chosen == 1 ? 1.0 : 0.0, chosen == 2 ? 1.0 : 0.0);
            }
        }
    }
}
