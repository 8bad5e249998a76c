package io.crewcast.bench.roster;

import io.crewcast.bench.Benchmark;
import io.crewcast.bench.Inputs;
import io.crewcast.bench.Results;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.platform.tables.CampaignFolder;
import io.crewcast.platform.tables.ReadOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What open shifts do for a roster whose workers give rounds up. Presence is real, and give-ups and claims are simulated. */
public final class MendingBenchmark implements Benchmark {

    private static final int SEEDS = 5;

    @Override
    public String name() {
        return "mending";
    }

    @Override
    public void run(Inputs inputs, Results results) throws IOException {
        results.table(
                "Simulated give-ups and claims on real weeks: shortfall, then pay and bookings for each head needed, over "
                        + SEEDS + " seeds",
                "Campaign",
                "Given up",
                "Peer: no open shifts",
                "A tenth would claim",
                "Three tenths would",
                "Workers over a rule");
        for (Path folder : inputs.foldersHolding("shifts.csv")) {
            Campaign campaign = CampaignFolder.read(folder, ReadOptions.DETECT, progress -> {});
            LocalDate from = RosterBenchmark.firstDayPlayed(campaign);
            MendedWeeks weeks = new MendedWeeks(campaign, RosterBenchmark.backtest(campaign, from, inputs.seed()));
            for (double givenUp : List.of(0.0, 0.1)) {
                List<Recount> arms = Stream.of(0.0, 0.1, 0.3)
                        .map(willing -> mean(LongStream.range(inputs.seed(), inputs.seed() + SEEDS)
                                .mapToObj(seed -> Recount.of(campaign, from, weeks.play(givenUp, willing, seed)))
                                .toList()))
                        .toList();
                results.row(
                        folder.getFileName(),
                        Results.percent(givenUp),
                        arms.get(0).text(),
                        arms.get(1).text(),
                        arms.get(2).text(),
                        arms.stream().mapToLong(Recount::breaking).sum());
            }
        }
        if (inputs.foldersHolding("shifts.csv").isEmpty()) {
            results.note("Name the folders of rostered campaigns to fill this table.");
        }
    }

    private static Recount mean(List<Recount> runs) {
        return new Recount(
                runs.stream().mapToDouble(Recount::shortfall).average().orElseThrow(),
                runs.stream().mapToDouble(Recount::pay).average().orElseThrow(),
                runs.stream().mapToDouble(Recount::bookings).average().orElseThrow(),
                runs.stream().mapToLong(Recount::breaking).sum());
    }
}
