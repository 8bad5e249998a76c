package io.crewcast.platform.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.week.Need;
import io.crewcast.engine.week.Shift;
import io.crewcast.engine.week.Weekday;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CampaignFolderTest {
    @TempDir
    Path folder;

    @Test
    void aWrittenCampaignIsReadBackTheSame() throws IOException {
        campaign();
        write("sites.csv", "site,time_zone,policy,staff,schedule\nnorth,Europe/Oslo,posted price,2,\"0 8,9 * * *\"");
        write("capabilities.csv", "worker,task,quality,cost\n=1+1,t,1.125,3");
        write("offers.csv", "worker,reward,accepted,task,time\nann,2.50,no,t,2025-01-02 09:00");
        Campaign campaign = CampaignFolder.read(folder, ReadOptions.DETECT);
        assertThat(campaign.sites()).extracting(Site::id).containsExactly("north", "south");
        assertThat(campaign.tasks().get(0).capabilities()).containsExactly(new Capability("=1+1", 1.125, 3));
        assertThat(campaign.offers().get(0).time()).isEqualTo("2025-01-02T08:00:00Z");

        Path copy = folder.resolve("copy");
        CampaignWriter.write(campaign, copy);
        assertThat(copy.resolve("workers.csv")).content().contains("'=1+1");
        assertThat(CampaignFolder.read(copy, ReadOptions.DETECT)).isEqualTo(campaign);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "history.csv|round_start,site,worker|2025-01-01,north,bob|history.csv, row 2: worker is 'bob'",
                "capabilities.csv|worker,task,quality,cost|ann,x,1,1|capabilities.csv, row 2: task is 'x'",
                "shifts.csv|site,shift,days,start,end|north,day,Funday,9,17|shifts.csv, row 2: days is 'Funday'",
                "shifts.csv|site,shift,days,start,end|North,day,Mon,9,17|shifts.csv, row 2: site is 'North'",
                "demand.csv|site,task,shift,quality_target|north,t,tea,1|demand.csv, row 2: shift is 'tea'",
                "tasks.tsv|task|t|Keep one"
            })
    void namesTheFileAndRowOfAFaultAcrossTables(String file, String header, String row, String message)
            throws IOException {
        campaign();
        write(file, header + "\n" + row);
        assertThatThrownBy(() -> CampaignFolder.read(folder, ReadOptions.DETECT))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining(message);
    }

    @Test
    void aWeekIsReadAsPeopleWriteItAndWrittenBackTheSame() throws IOException {
        campaign();
        write("Workers.CSV", "worker,available,hourly_cost\nann,mon-tue Dinner; saturday,14.5");
        write("shifts.csv", "site,shift,days,start,end\nnorth,dinner,Mon-Fri,6pm,24:00");
        write("demand.csv", "site,task,shift,day,quality_target\nnorth,t,DINNER,friday,5\nnorth,t,dinner,Thu-Fri,3");

        Campaign campaign = CampaignFolder.read(folder, ReadOptions.DETECT);

        assertThat(campaign.sites().get(0).shifts())
                .containsExactly(new Shift("dinner", Weekday.in("MON;TUE;WED;THU;FRI"), "18:00", "00:00"));
        assertThat(campaign.tasks().get(0).demand())
                .containsExactlyInAnyOrder(new Need("dinner", "THU", 3, null), new Need("dinner", "FRI", 5, null));
        assertThat(campaign.workers().get(0).available()).containsExactly("MON Dinner", "TUE Dinner", "SAT");
        CampaignWriter.write(campaign, folder.resolve("copy"));
        assertThat(CampaignFolder.read(folder.resolve("copy"), ReadOptions.DETECT))
                .usingRecursiveComparison()
                .ignoringFields("history")
                .isEqualTo(campaign);
    }

    @Test
    void aShiftThatEndsAtFiveAndAnUnknownWordForAvailabilityAreWarnedOf() throws IOException {
        campaign();
        write("Workers.CSV", "worker,available\nann,weekends;erly");
        write("shifts.csv", "site,shift,days,start,end\nnorth,day,Mon,9,5\nnorth,early,Mon,6,9");
        List<String> said = new ArrayList<>();

        CampaignFolder.read(folder, ReadOptions.DETECT, said::add);

        assertThat(String.join("\n", said))
                .contains("'day' runs from 09:00 to 05:00", "'weekends', 'erly'")
                .doesNotContain("'early'");
    }

    @Test
    void exportsDefuseTextButNotNumbers() {
        assertThat(CsvExport.line("@SUM(A1)", "-x", -2.5, Money.of("-1"), null, "a,b"))
                .isEqualTo("'@SUM(A1),'-x,-2.5,-1.00,,\"a,b\"\r\n");
    }

    private void campaign() throws IOException {
        write("Workers.CSV", "worker,sites\nann,north; south\n=1+1,");
        write(
                "tasks.csv",
                "task,site,quality_target,budget,latitude,longitude\nt,north,2,10,59.9,-10.7\nu,south,1,5,,");
        write("history.csv", "round_start,site,worker,workload,present\n2025-01-01 08:00,north,ann,0.5,yes");
    }

    private void write(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
    }
}
