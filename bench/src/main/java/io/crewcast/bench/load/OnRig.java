package io.crewcast.bench.load;

import io.crewcast.bench.Benchmark;
import io.crewcast.bench.Inputs;
import io.crewcast.bench.Results;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;

/** A benchmark that needs the whole system. Each gets a fresh one. */
abstract class OnRig implements Benchmark {
    abstract void measure(Rig rig, Results results) throws IOException, InterruptedException, SQLException;

    @Override
    public void run(Inputs inputs, Results results) throws IOException, InterruptedException {
        Figures.compare("The figures of " + name(), inputs, results, (figures, tables) -> {
            try (Rig rig = new Rig(figures)) {
                measure(rig, tables);
            } catch (SQLException e) {
                throw new IOException(e);
            }
        });
    }

    static long perSecond(long count, Duration time) {
        return Math.round(count * 1e9 / (double) time.toNanos());
    }
}
