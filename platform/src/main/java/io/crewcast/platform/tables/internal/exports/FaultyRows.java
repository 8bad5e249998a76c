package io.crewcast.platform.tables.internal.exports;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.tables.TableReport.Problem;
import io.crewcast.platform.tables.internal.layouts.Findings;
import java.util.ArrayList;
import java.util.List;

/** The rows of an export with a cell that cannot be read. A few are left out, but many mean that the file is misunderstood. */
final class FaultyRows {
    private static final int SOUND_FOR_ONE = 3;
    private static final int SOUND_FOR_EACH_OF_MORE = 9;

    private final List<Problem> first = new ArrayList<>();
    private final SkippedRows skipped = new SkippedRows("a cell that cannot be read", "");
    private long sound;

    void addSound() {
        sound++;
    }

    void add(int row, String where, InvalidInput fault) {
        skipped.add(row);
        if (first.size() < Findings.MOST_PROBLEMS) {
            first.add(new Problem(row, fault.field(), where + fault.field() + " " + fault.problem()));
        }
    }

    void settle(Findings findings) {
        long faulty = skipped.count();
        if (sound >= (faulty == 1 ? SOUND_FOR_ONE : SOUND_FOR_EACH_OF_MORE * faulty)) {
            skipped.warning()
                    .ifPresent(warning -> findings.warn(warning + " In row "
                            + first.get(0).row() + ", " + first.get(0).message() + "."));
        } else {
            first.forEach(problem -> findings.problem(problem.row(), problem.column(), problem.message()));
            findings.unlisted(skipped.count() - first.size());
        }
    }
}
