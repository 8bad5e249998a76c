package io.crewcast.e2e;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.crewcast.cli.local.Part;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> SERVICES = List.of("offline", "online", "behaviour", "gateway");
    private static final JavaClasses CODE = new ClassFileImporter()
            .importPaths(Stream.concat(
                            Stream.of("engine", "platform", "service-kit", "cli"),
                            Stream.of(Part.values()).map(Part::module))
                    .map(module -> Running.HOME.resolve(module).resolve("target/classes"))
                    .toList());

    @Test
    void theEngineIsPlainJava() {
        classes()
                .that()
                .resideInAPackage("io.crewcast.engine..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "io.crewcast.engine..",
                        "java..",
                        "org.jspecify..",
                        "org.pcollections..",
                        "org.hipparchus..",
                        "org.apache.commons.math3..",
                        "org.apache.commons.statistics..",
                        "org.apache.commons.numbers..",
                        "com.google.protobuf..",
                        "")
                .check(CODE);
    }

    @Test
    void theEngineHasNoClockAndNoIo() {
        noClasses()
                .that()
                .resideInAPackage("io.crewcast.engine..")
                .should()
                .accessClassesThat()
                .resideInAnyPackage("java.io..", "java.nio.file..", "java.net..", "java.sql..")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(LocalDate.class, "now")
                .orShould()
                .callMethod(Math.class, "random")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Clock.class)
                .check(CODE);
    }

    @Test
    void nothingDependsOnAService() {
        for (String service : SERVICES) {
            String own = "io.crewcast." + service + "..";
            classes()
                    .that()
                    .resideInAPackage(own)
                    .should()
                    .onlyHaveDependentClassesThat()
                    .resideInAPackage(own)
                    .check(CODE);
        }
    }

    @Test
    void packagesFormNoCycles() {
        slices().matching("io.crewcast.(**)").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void noServiceCanSeeTheSimulatedCrowd() {
        noClasses()
                .that()
                .resideInAnyPackage(Stream.concat(SERVICES.stream(), Stream.of("kit"))
                        .map(service -> "io.crewcast." + service + "..")
                        .toArray(String[]::new))
                .should()
                .transitivelyDependOnClassesThat()
                .resideInAPackage("io.crewcast.engine.crowd..")
                .check(CODE);
    }
}
