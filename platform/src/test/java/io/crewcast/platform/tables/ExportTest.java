package io.crewcast.platform.tables;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.tables.TableReport.MarkTaken;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest extends ExportReading {
    static Stream<Arguments> layouts() {
        return Stream.of(
                arguments("a register", "", """
                        March;;;
                        No.;Name;12.03.2026;13.03.2026;14.03.2026;16.03.2026;Total
                        1;ann;P;p;WO;A;2
                        2;bo;P;SL;WO;P;2
                        ;Present;2;1;0;1;4
                        """),
                arguments("dates with no year, over weekdays", "present=W", """
                        Rota 2026
                        ,12-Mar,13-Mar,16-Mar
                        Staff ID,Thu,Fri,Mon
                        ann,W,W,
                        bo,W,X,W
                        """),
                arguments("days of a month, ticked", "", """
                        March 2026
                        Name,10,11,12,13,14,15,16
                        ann,,,x,x,,,
                        bo,,,x,,,,x
                        """),
                arguments("times in and out under each date, and the name last", "", """
                        2026-03-12,,2026-03-13,,2026-03-16,,
                        In,Out,In,Out,In,Out,Name
                        08:55,17:00,,17:10,,,ann
                        09:01,17:00,,,09:00,16:00,bo
                        """),
                arguments("a clock's log with no header", "", """
                          ann\t2026-03-12 08:55:01\t1\t0
                          ann\t2026-03-12 17:02:09\t1\t1
                           bo\t2026-03-12 09:00:00\t1\t0
                          ann\t2026-03-13 08:55:01\t1\t0
                           bo\t2026-03-16 09:00:00\t1\t0
                        """),
                arguments("a time tracker", "time-zone=Pacific/Auckland", """
                        Project,User,Start date,Start time,End date,End time
                        Total care,ann,03/12/2026,08:00:00 AM,03/13/2026,01:00:00 AM
                        Total care,bo,03/12/2026,11:30:00 PM,03/13/2026,01:00:00 AM
                        Total care,ann,03/13/2026,12:10:00 AM,03/13/2026,01:00:00 AM
                        Total care,bo,03/16/2026,08:00:00 AM,03/16/2026,01:00:00 PM
                        Total,,,,,
                        """),
                arguments("sessions with spans", "column=time=Day+Span", """
                        _id,Member,Day,Span,Present
                        1,ann,2026-03-12,09:00AM - 14:03PM,N
                        2,ann,2026-03-12,15:00-18:00,Y
                        3,bo,2026-03-12,09:00AM - 14:03PM,Y
                        4,ann,2026-03-13,22:00-06:00,Y
                        5,bo,2026-03-13,22:00-06:00,N
                        6,bo,2026-03-16,9:00 to 12:00,Y
                        """),
                arguments("a crowd platform", "time-zone=America/Los_Angeles", """
                        "CreationTime","WorkerId","AcceptTime","Answer","Approve"
                        "Sun Mar 01 08:00:00 PST 2026","ann","Thu Mar 12 23:56:07 PDT 2026","{""a"": [1,
                        2]}"
                        "Sun Mar 01 08:00:00 PST 2026","bo","2026-03-13T03:00:00Z","x;y"
                        "Sun Mar 01 08:00:00 PST 2026","ann","Fri Mar 13 00:01:00 PDT 2026",""
                        "Sun Mar 01 08:00:00 PST 2026","bo","Mon Mar 16 2026 10:00:00 GMT-0700 (Pacific Daylight Time)",""
                        """),
                arguments("a timesheet with an empty time for an absence, and a name in two", "", """
                        Name,Surname,Date,Clock In
                        ann,,2026-03-12,09:00
                        ,bo,2026-03-12,09:01
                        ann,,2026-03-13,09:02
                        ,bo,2026-03-13,
                        ,bo,2026-03-16,09:00
                        """),
                arguments("a column of absences", "", """
                        Name,Date,Absent
                        ann,2026-03-12,
                        bo,2026-03-12,No
                        ann,2026-03-13,No
                        bo,2026-03-13,Yes
                        bo,2026-03-16,
                        """),
                arguments("hours worked", "", """
                        Name;Date;Hours
                        ann;2026-03-12;7,5
                        bo;2026-03-12;1
                        ann;2026-03-13;8
                        bo;2026-03-13;0,0
                        bo;2026-03-16;8
                        """),
                arguments("a date in three columns", "column=time=Y+M+D&column=worker=1", """
                        Who,Y,M,D
                        ann,2026,3,12
                        bo,2026,3,12
                        ann,2026,3,13
                        bo,2026,3,16
                        """));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("layouts")
    void eachLayoutGivesTheSamePresencesAndSoDoItsOptionsAgain(String layout, String options, String text)
            throws IOException {
        assertReadTwice(write(text), options);
    }

    @Test
    void aWorkbookIsReadAcrossItsMonthsAndByItsKey() throws IOException {
        Path file = folder.resolve("register.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", "1.0")) {
            month(book.newWorksheet("Early"), List.of(11, 12, 13), "ann,R,IN,IN", "bo,R,IN,", ",IN,IN,IN");
            month(book.newWorksheet("Late"), List.of(13, 14, 16), "ann,,R,?", "bo,R,R,IN");
            Worksheet key = book.newWorksheet("Key");
            key.value(0, 0, "IN");
            key.value(0, 1, "Present");
            key.value(1, 0, "R");
            key.value(1, 1, "Day off");
        }

        assertThat(came(file, ReadOptions.DETECT)).isEqualTo(CAME);
        assertThat(report.export().marks())
                .containsExactlyInAnyOrder(
                        new MarkTaken("IN", "Present", 4, true),
                        new MarkTaken("R", "Day off", 5, false),
                        new MarkTaken("?", null, 1, false));
        assertThat(report.export().rowsWithoutWorker()).isEqualTo(1);
        assertThat(report.warnings()).anyMatch(warning -> warning.contains(": ?.") && warning.contains("--present"));
    }

    @ParameterizedTest
    @CsvSource({
        "2026-03-12 21:40, 2026-03-12T22:00",
        "2026-03-13 03:00, 2026-03-12T22:00",
        "2026-03-13 05:30, 2026-03-13T06:00",
        "2026-03-13 14:00, 2026-03-13T06:00",
        "2026-03-29 05:59, 2026-03-29T06:00"
    })
    void aMomentBelongsToTheRoundThatItStartedIn(String moment, LocalDateTime start) throws IOException {
        assertThat(read(write("user,time\nann," + moment), options("round-times=06:00,22:00&time-zone=Europe/Paris")))
                .map(Presence::roundStart)
                .containsExactly(start.atZone(ZoneId.of("Europe/Paris")).toOffsetDateTime());
    }

    @Test
    void aPunchOutIsNoPresenceInTheShiftThatFollows() throws IOException {
        Path file = write(IntStream.rangeClosed(12, 15)
                .mapToObj(day -> "7,2026-03-%d 21:55,0\n7,2026-03-%d 06:02,1\n".formatted(day, day + 1))
                .collect(Collectors.joining()));

        assertThat(read(file, options("round-times=06:00,14:00,22:00")))
                .hasSize(4)
                .allMatch(row -> row.roundStart().getHour() == 22);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Prefix,Nr,Date/E,1,2026-03-12/E,2,2026-03-12                |                            | --column worker=NAME
            user,a,b/ann,2026-03-12,2026-03-13/bo,2026-03-12,2026-03-13 |                            | --column time=NAME
            user,time/ann,2026-03-12                                    | column=worker=Who          | no column 'Who'
            user,time/ann,03.04.2026/bo,04.04.2026                      |                            | --date-order
            user,time/a,03.04.2026/b,13.04.2026/c,04.14.2026            |                            | in one way
            user,time/ann,2026-03-12 09:00 CST                          |                            | --time-zone
            user,time/ann,2026-03-12 09:00 CST                          | time-zone=Europe/Paris     | not used in Europe/Paris
            user,time/ann,2026-03-12                                    | round-times=09:00,18:00    | no time of day
            user,time,attended/ann,2026-03-12,maybe                     |                            | --present
            Name,1 Mar,2 Mar,3 Mar/ann,P,P,P                            |                            | lack the year
            user,time/ann,2026-03-12/bo,2026-03-13/cy,soon              |                            | row 4: time is 'soon'
            user,time                                                   |                            | no rows
            """)
    void whatCannotBeGuessedIsNamed(String lines, String options, String message) throws IOException {
        Path file = write(lines.replace('/', '\n'));

        assertThatThrownBy(() -> read(file, options(requireNonNullElse(options, ""))))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "site=s"})
    void strayDatesAreNamedAndLeftOutUnlessWanted(String options) throws IOException {
        Path file = write("round_start,site,worker\n2000-01-01 00:03,s,ann\n"
                + IntStream.rangeClosed(1, 20)
                        .mapToObj("2026-03-%02d 09:00,s,ann\n"::formatted)
                        .collect(Collectors.joining())
                + "2099-01-01 09:00,s,ann\n");

        assertThat(read(TableReader.history(file, "h", options(options), Zones.NONE)))
                .hasSize(20);
        assertThat(report.warnings()).anyMatch(warning -> warning.contains("row 2 (2000-01-01), row 23 (2099-01-01)"));
        assertThat(read(TableReader.history(file, "h", options(options + "&keep-stray-dates=true"), Zones.NONE)))
                .hasSize(22);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Name,Date,Code/ann,2026-03-D,Work/bo,2026-03-D,Sick                 | --column present=Code
            Name,Date/ann,2026-03-D/bo,2026-03-D                                | Everyone came
            Name,Date/ann,2026-03-D/Ann,2026-03-D                               | Ann and ann
            Name,Time,Way/ann,2026-03-D 06:00,OUT/ann,2026-03-D 22:00,IN        | end on the next day
            """)
    void whatMayBeMisreadGetsAWarning(String lines, String warning) throws IOException {
        String[] parts = lines.split("/", 2);
        read(
                write(parts[0]
                        + IntStream.range(13, 23)
                                .mapToObj(day ->
                                        "\n" + parts[1].replace("-D", "-" + day).replace('/', '\n'))
                                .collect(Collectors.joining())),
                ReadOptions.DETECT);

        assertThat(report.warnings()).anyMatch(given -> given.contains(warning));
    }

    @Test
    void aYearlyEventHasNoStrayDates() throws IOException {
        Path file = write(IntStream.range(0, 12)
                .mapToObj(year -> "ann,%d-07-04\n".formatted(2000 + 2 * year))
                .collect(Collectors.joining()));

        assertThat(read(file, ReadOptions.DETECT)).hasSize(12);
    }

    @ParameterizedTest
    @CsvSource({"1, true", "0, false"})
    void aHistoryOfArrivalTimesIsNoticed(int minutesApart, boolean noticed) throws IOException {
        Path file = write("round_start,site,worker\n"
                + IntStream.range(0, 40)
                        .mapToObj(i -> "2026-03-%02dT%02d:%02dZ,s,w%d\n"
                                .formatted(1 + i / 8, 9 + i / 4 % 2, i % 4 * minutesApart, i % 4))
                        .collect(Collectors.joining()));

        assertThat(read(TableReader.history(file, "h", ReadOptions.DETECT, Zones.NONE)))
                .hasSize(40);
        assertThat(report.warnings().toString().contains("--round-times")).isEqualTo(noticed);
    }

    private static void month(Worksheet sheet, List<Integer> days, String... rows) {
        sheet.value(1, 0, "Employee Code");
        for (int column = 1; column <= days.size(); column++) {
            for (int row = 0; row < 2; row++) {
                sheet.value(row, column, LocalDate.of(2026, 3, days.get(column - 1)));
                sheet.style(row, column).format(row == 0 ? "d-mmm" : "ddd").set();
            }
        }
        sheet.value(0, days.size() + 1, "Total");
        for (int row = 0; row < rows.length; row++) {
            List<String> cells = List.of(rows[row].split(",", -1));
            for (int column = 0; column < cells.size(); column++) {
                sheet.value(row + 2, column, cells.get(column));
            }
        }
    }
}
