package io.crewcast.engine.bidding;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.market.Odds;
import java.time.Instant;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/**
 * What a site can expect of its coming rounds.
 *
 * @param workers those who may work there, with or without a contract
 * @param attendance the chance that a worker turns up to the round that starts then
 */
public record Prospects(
        Site site,
        List<Task> tasks,
        List<Worker> workers,
        List<Contract> contracts,
        ToDoubleBiFunction<String, Instant> attendance,
        Odds odds) {}
