package io.crewcast.platform.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportLayoutsTest extends ExportReading {
    static Stream<Arguments> layouts() {
        return Stream.of(
                arguments("workers across the top", "", """
Rota,,,,
Date,,ann,bo,Total,Notes
12/03/2026,Thu,P,P,2,
13/03/2026,Fri,P,Sick,1,Called at eight
16/03/2026,Mon,A,P,1,
Total,,2,2,4,
"""),
                arguments("workers across the top, ticked, under a corner that says Name", "", """
Name,ann,bo
2026-03-12,x,x
2026-03-13,x,
2026-03-16,,x
"""),
                arguments("workers across the top, in another order further down", "", """
Datum,ann,bo
12.03.2026,J,J
13.03.2026,J,N
Datum,bo,ann
16.03.2026,J,N
"""),
                arguments("hours under each worker, and dates with no year", "column=worker=(header)&year=2026", """
Day,ann,bo
Thu 12 Mar,8,7.5
Fri 13 Mar,8,
Mon 16 Mar,,8
"""),
                arguments("a time in and a time out under each worker", "column=worker=(header)", """
                        Date,ann,,bo,
                        ,In,Out,In,Out
                        2026-03-12,08:57,17:00,09:00,17:00
                        2026-03-13,09:00,17:00,,
                        2026-03-16,,,09:00,17:00
                        """),
                arguments("marks under a header that says Status", "", """
                        Name,Date,Status
                        ann,2026-03-12,P
                        bo,2026-03-12,P
                        ann,2026-03-13,Late
                        bo,2026-03-13,A
                        bo,2026-03-16,P
                        """),
                arguments("punches with no year", "year=2026", """
                        Driver,Time
                        ann,12 Mar 08:57
                        bo,12 Mar 9:02 PM
                        ann,13 Mar 08:59
                        bo,16 Mar 09:04
                        """),
                arguments("dates inside labels", "year=2026&present=x", """
Volunteer,Day 1 (3/12),Day 2 (3/13),Day 3 (3/16)
ann,x,x,o
bo,x,o,x
"""),
                arguments("dates inside labels of other words, and the year in a title", "", """
Fest 2026,,,
Helfer,Aufbau Do 12.03.,Fest Fr 13.03.,Abbau Mo 16.03.
ann,ja,ja,nein
bo,ja,nein,ja
"""),
                arguments("months by name inside labels", "year=2026", """
,Session 1 March 12,Session 2 - 13 Mar,Session 3 (Mar 16th)
ann,P,P,A
bo,P,A,P
"""),
                arguments("whole dates inside labels", "", """
,Shift 1 [2026-03-12],Shift 2 [2026-03-13],Shift 3 [2026-03-16]
ann,1,1,0
bo,1,0,1
"""),
                arguments("a Chinese register", "year=2026", """
姓名,3月12日,3月13日,3月16日,合计
ann,√,√,×,2
bo,迟到,请假,√,2
"""),
                arguments("a Russian register of a month's days", "", """
Табель за март 2026,,,,,,,
ФИО,10,11,12,13,14,15,16
,Вт,Ср,Чт,Пт,Сб,Вс,Пн
ann,В,В,Я,Я,В,В,Б
bo,В,В,Я,НН,В,В,Я
"""),
                arguments("sign-ins with no year", "year=2026", """
Courier,Date
ann,3/12
bo,3/12
ann,3/13
bo,3/16
"""),
                arguments("an empty column of ids, and yes and no that are not attendance", "", """
Employee?,Date,Hours,Approved?,First Name,Last Name,Employee Id
Yes,2026-03-12,7.5,No,ann,,
No,2026-03-12,7.5,Yes,bo,,
Yes,2026-03-13,7.5,No,ann,,
No,2026-03-16,7.5,No,bo,,
"""),
                arguments("tables one below the other", "", """
1. Summary
Start time,"12/03/26, 09:00:00"
End time,"16/03/26, 10:00:00"

2. Participants
Name,First join,Last leave,Email,Participant ID (UPN),Role
ann,"12/03/26, 09:01:00","13/03/26, 09:59:00",a@example.org,,Presenter
bo,"12/03/26, 09:01:00","16/03/26, 09:59:00",b@example.org,,Attendee

3. In-Meeting activities
Name,Join time,Leave time
ann,"12/03/26, 09:01:00","12/03/26, 09:59:00"
bo,"12/03/26, 09:01:00","12/03/26, 09:59:00"
ann,"13/03/26, 09:01:00","13/03/26, 09:59:00"
bo,"16/03/26, 09:01:00","16/03/26, 09:59:00"

4. Engagement
Name,Engagement type,Time
ann,Unmuted,"13/03/26, 09:00:00"
ann,Unmuted,"13/03/26, 09:01:00"
ann,Unmuted,"13/03/26, 09:02:00"
ann,Unmuted,"13/03/26, 09:03:00"
ann,Unmuted,"13/03/26, 09:04:00"
ann,Unmuted,"13/03/26, 09:05:00"
"""),
                arguments("a meeting's own row above its participants", "", """
Topic,Start Time,End Time,User Email
Shop,03/12/2026 09:00:00 AM,03/16/2026 10:00:00 AM,host@example.org

Name (Original Name),Join Time,Leave Time,Guest
ann,03/12/2026 09:00:00 AM,03/12/2026 10:00:00 AM,No
bo,03/12/2026 09:00:00 AM,03/12/2026 10:00:00 AM,Yes
ann,03/13/2026 09:00:00 AM,03/13/2026 10:00:00 AM,No
bo,03/16/2026 09:00:00 AM,03/16/2026 10:00:00 AM,Yes
"""),
                arguments("tables side by side", "", """
Stundenliste,,,,,,
,,,,,,
,ann,,,,bo,
Datum,Stunden,Arbeit,,Datum,Stunden,Arbeit
12.03.2026,8,Regale,,12.03.2026,8,Kasse
13.03.2026,8,Regale,,13.03.2026,,
Summe,16,,,16.03.2026,8,Kasse
"""),
                arguments("tables side by side with no gap, and labels on the names", "", """
Nom : ann,,,Nom : bo,,
Jour,Date,Heures,Jour,Date,Heures
jeudi,12 mars 2026,8,jeudi,12 mars 2026,8
vendredi,13 mars 2026,8,lundi,16 mars 2026,8
"""),
                arguments("a table for each worker, one below the other", "", """
Employee:,ann,Team:,North
Date,In,Out
2026-03-12,09:00,17:00
2026-03-13,09:00,17:00

Employee:,bo,Team:,North
Date,In,Out
2026-03-12,09:00,17:00
2026-03-16,09:00,17:00
"""),
                arguments("the same with bare names", "column=worker=(title)", """
Hours
ann
Date,Task
2026-03-12,Till
Week 2
Date,Task
2026-03-13,Till
bo
Date,Task
2026-03-12,Till
2026-03-16,Till
"""),
                arguments("a clock's row for every day, with a punch in any column", "", """
ID,Name,Date,Morning,,Afternoon,,Late,Absence
,,,On-duty,Off-duty,On-duty,Off-duty,,
1,ann,2026-03-12,08:55,12:00,,,00:00,00:00
1,ann,2026-03-13,,12:01,,,00:00,00:00
1,ann,2026-03-16,,,,,00:00,08:00
2,bo,2026-03-12,,,13:10,17:00,00:10,00:00
2,bo,2026-03-13,--:--,00:00,,,00:00,08:00
2,bo,2026-03-16,00:00,,,17:02,00:00,00:00
"""),
                arguments("the hours that were planned beside the punches", "", """
Name,Date,On duty,Off duty,Clock In,Clock Out
ann,2026-03-12,09:00,17:00,08:57,17:01
ann,2026-03-13,09:00,17:00,,17:03
bo,2026-03-12,09:00,17:00,09:02,
bo,2026-03-13,09:00,17:00,,
bo,2026-03-16,09:00,17:00,09:01,17:00
"""));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("layouts")
    void eachLayoutIsReadWithAnySeparatorAndInAnyCase(String layout, String options, String text) throws IOException {
        for (String separator : List.of(",", ";", "\t", "|")) {
            String separated = text.replaceAll(",(?! \\d\\d:)", separator);
            assertReadTwice(write(separator.equals(",") ? separated : separated.replace("\"", "")), options);
        }
        assertReadTwice(write(text.toLowerCase(Locale.ROOT)), options);
        assertReadTwice(
                write(text.toUpperCase(Locale.ROOT).replace("ANN", "ann").replace("BO", "bo")), options);
        assertReadTwice(Files.writeString(folder.resolve("wide"), text, StandardCharsets.UTF_16), options);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Rider;Date;Attended                 | Thu, D March 2026           | yes         | no
            Nombre del repartidor;Fecha;Asistió | D de marzo de 2026          | S           | N
            Código de empleado;Fecha;Estado     | D/3/2026 9:00 a. m.         | Presente    | Falta
            Funcionário;Data;Presença           | quinta-feira, D/03/2026     | sim         | não
            Bénévole;Jour;Statut                | jeu. D mars 2026 à 9h05     | Présent     | Absente
            Fahrer-Nr.;Datum;Status             | Do, D.03.2026 08:00 Uhr     | anwesend    | krank
            Naam vrijwilliger;Datum;Aanwezig    | do D mrt 2026               | ja          | nee
            Курьер;Дата;Явка                    | D марта 2026 г.             | да          | нет
            骑手姓名;日期;状态                    | 2026年3月D日 下午2:00        | 正常         | 缺勤
            工号;考勤日期;是否出勤                 | 2026-03-D 星期四             | 是           | 否
            """)
    void headersMarksAndDatesAreKnownInEachLanguage(String header, String day, String came, String away)
            throws IOException {
        String rows = Stream.of("ann 12 +", "bo 12 +", "ann 13 +", "bo 13 -", "bo 16 +")
                .map(row -> row.split(" ", -1))
                .map(row ->
                        row[0] + ";" + day.replaceFirst("D(?!o)", row[1]) + ";" + (row[2].equals("+") ? came : away))
                .collect(Collectors.joining("\n"));

        assertReadTwice(write(header + "\n" + rows), "");
        assertThat(report.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Name,Day 1 (3.16.),Day 2 (3.17.),Day 3 (3.18.)/ann,x,x,o              | Set --year
            Name,Date/ann,16 Mar/bo,17 Mar                                        | Set --year
            Datum,Stunden,Pause,km/2026-03-12,8,1,20/2026-03-13,8,1,25            | worker=(title)
            ,Datum,Uren/do,2026-03-12,8/do,2026-03-19,8/do,2026-03-26,8           | --column worker
            Date,Billable?,Approved?/2026-03-12,Yes,No/2026-03-13,Yes,Yes         | --column worker
            Ref,Seat,Bag,Date/1,2,3,2026-03-12/2,3,4,2026-03-12/3,4,5,2026-03-12  | --column worker
            Date,Hours,Date,Hours/2026-03-12,8,2026-03-12,8                       | a name of its own
            ann,,bo/Draft/Date,Hours,Date,Hours/2026-03-12,8,2026-03-12,8         | a name of its own
            <html><table><tr><td>Name                                             | web page
            """)
    void whatIsNotClearIsRefusedWithTheWayOut(String lines, String message) throws IOException {
        Path file = write(lines.replace('/', '\n'));

        assertThatThrownBy(() -> read(file, ReadOptions.DETECT)).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"12/30;12/31;1/2, 2027-01-02", "3/12;4/1;4/20, 2026-04-20"})
    void theYearTurnsOnlyAfterDecember(String days, LocalDate last) throws IOException {
        read(write("Name;" + days + "\nann;P;P;P"), options("year=2026"));

        assertThat(report.export().to()).isEqualTo(last);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cy,2026-13-45,P,1     | 4 | time is '2026-13-45'
            cy,2026-03-12,P,1,2   | 4 | more cells than the header
            ..,2026-03-12,P,1     | 4 | worker is '..'
            cy,2026-03-12,P,much  | 5 | Workloads that are no numbers
            """)
    void oneBadCellDoesNotRefuseTheRest(String bad, int presences, String warning) throws IOException {
        Path file = write("Name,Date,Present,Workload\n" + bad
                + CAME.stream()
                        .map(row -> "\n" + row.substring(11) + "," + row.substring(0, 10) + ",P,1")
                        .collect(Collectors.joining()));

        assertThat(came(file, ReadOptions.DETECT)).hasSize(presences).containsAll(CAME);
        assertThat(report.warnings()).anyMatch(given -> given.contains(warning));
    }

    @Test
    void aWorkerWhoseFormIsEmptyNeverCame() throws IOException {
        Path file = write("""
                ann,,bo,
                Date,Hours,Date,Hours
                2026-03-12,8,2026-03-12,
                2026-03-13,8,2026-03-13,
                """);

        assertThat(came(file, ReadOptions.DETECT)).containsExactly("2026-03-12 ann", "2026-03-13 ann");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Date,ann,bo,Mark;2026-03-12,P,A,P;2026-03-13,A,P,P;2026-03-16,P,P,A | 2026-03-12 Mark | taken for names: Mark",
                "Date,ann,bo,ann;2026-03-12,A,A,P;2026-03-13,A,P,P;2026-03-16,P,P,A | 2026-03-12 ann | each counts as one worker: ann",
                "Name,12/03/2026,13/03/2026,16/03/2026,17/03/226;ann,P,A,P,P;bo,A,P,P,P | 2026-03-12 ann | left out: 17/03/226",
                "Season 2025/26;Name,12 Mar,13 Mar,16 Mar;ann,P,A,P;bo,A,P,P | 2025-03-12 ann | set --year",
                "From March 2025;Name,3 Mar,31 Dec,2 Jan;ann,P,A,P;bo,A,P,P | 2025-03-03 ann | set --year",
                "Register 2025;Name,30 Dec,31 Dec,2 Jan;ann,P,A,P;bo,A,P,P | 2025-12-30 ann | set --year"
            })
    void whatMayBeMisreadIsWarnedOf(String rows, String first, String warning) throws IOException {
        assertThat(came(write(rows.replace(';', '\n')), options("site=shop"))).startsWith(first);
        assertThat(report.warnings()).anyMatch(each -> each.contains(warning));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Week ending 4 January 2026", "December 2025", "Winter 2025-2026"})
    void aTitleMayNameEitherEndOfAWeekOverNewYear(String title) throws IOException {
        Path file = write(title + "\nName,12/30,12/31,1/2\nann,P,A,P\nbo,A,P,A\n");

        assertThat(came(file, options("site=shop")))
                .containsExactly("2025-12-30 ann", "2025-12-31 bo", "2026-01-02 ann");
        assertThat(report.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"Driver;Name", "Rider ID;Employee", "Volunteer name;Email", "Personeelsnummer;Name"})
    void aPlainHeaderOutranksTheOthers(String headers) throws IOException {
        Path file = write(headers + ";Date\nother;ann;2026-03-12");

        assertThat(came(file, ReadOptions.DETECT)).containsExactly("2026-03-12 ann");
    }

    @ParameterizedTest
    @CsvSource({"Hours, 8, ''", "Grade, P, A", "Status, yes, no"})
    void aColumnThatMayHoldMarksIsNamed(String header, String first, String second) throws IOException {
        Path file = write("Name,Date,%s\nann,2026-03-12,%s\nbo,2026-03-12,%s".formatted(header, first, second));

        assertThat(came(file, ReadOptions.DETECT)).hasSize(2);
        assertThat(report.warnings()).anyMatch(warning -> warning.contains("--column present=" + header));
    }

    @Test
    void blanksBesideAFewExceptionsAreDoubted() throws IOException {
        read(
                write("Name,Date,Nota\nbo,2026-03-12,Falta\ncy,2026-03-12,Retraso" + "\nann,2026-03-12,".repeat(3)),
                ReadOptions.DETECT);

        assertThat(report.warnings()).anyMatch(warning -> warning.contains("list (blank) with --present"));
    }

    @Test
    void manyBadCellsRefuseTheFile() throws IOException {
        Path file = write("Name,Date\n" + "ann,2026-03-12\n".repeat(600) + "ann,soon\n".repeat(150));

        assertThatThrownBy(() -> read(file, ReadOptions.DETECT)).hasMessageContaining("row 602: time is 'soon'");
        assertThat(report.problemCount()).isEqualTo(150);
    }

    @Test
    void aSlipInARegistersDateIsNamed() throws IOException {
        read(write("Name,2026-03-12,2026-03-13,2026-03-41,2026-03-16\nann,P,P,P,A"), ReadOptions.DETECT);

        assertThat(report.warnings()).anyMatch(warning -> warning.contains("left out: 2026-03-41"));
    }

    @ParameterizedTest
    @CsvSource({"Joe’s, 1", "Joe’s, 2", "Łukasz Émile, 1", "Иван, 2"})
    void aNameThatWasEncodedAgainIsCleaned(String name, int times) throws IOException {
        String garbled = name;
        for (int i = 0; i < times; i++) {
            garbled = new String(garbled.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
        }

        assertThat(read(
                        write("Rider,Date,Branch\n%s,2026-03-12,%1$s".formatted(garbled)),
                        options("column=site=Branch")))
                .map(row -> row.worker() + " at " + row.site())
                .containsExactly(name + " at " + name);
        assertThat(report.warnings()).anyMatch(warning -> warning.contains("were cleaned: " + name));
    }

    @Test
    void aMarkThatARememberedLayoutHasNotSeenIsNamed() throws IOException {
        String header = "Name,2026-03-12,2026-03-13,2026-03-16\n";
        read(write(header + "ann,P,P,A\nbo,P,A,P"), ReadOptions.DETECT);
        ReadOptions remembered = ReadOptions.parse(report.export().options()::get);

        read(write(header + "ann,P,P,Sick\nbo,P,A,P"), remembered);
        assertThat(report.warnings()).isEmpty();
        read(write(header + "ann,P,Late,WFH\nbo,P,P,P"), remembered);
        assertThat(report.warnings())
                .anyMatch(warning -> warning.contains("Late, WFH") && warning.contains("--present"));
    }
}
