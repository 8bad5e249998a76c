package io.crewcast.engine.renewal;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.internal.PromiseRecord;
import java.time.LocalDate;
import java.util.List;

/** What is on record of one site. */
public interface Books {
    /** All that a plan from this day may know. */
    SiteFacts factsFrom(LocalDate day);

    /** The contracts that a plan from this day must keep. */
    List<Contract> runningFrom(LocalDate day);

    /** How each task has fared under its promise. */
    List<PromiseRecord> records();
}
