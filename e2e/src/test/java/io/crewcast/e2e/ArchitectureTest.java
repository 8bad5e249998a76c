package io.crewcast.e2e;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import io.crewcast.cli.local.Part;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.core.internal.StoredAs;
import io.crewcast.testkit.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("static")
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
                        "com.cronutils..",
                        "com.google.ortools..",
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
        slices().assignedFrom(new PackageWithItsInternals())
                .should()
                .beFreeOfCycles()
                .check(CODE);
    }

    @Test
    void oneRuleSaysWhoMayWorkWhereAndWhen() {
        noClasses()
                .that()
                .doNotBelongToAnyOf(Eligibility.class, Worker.class)
                .should()
                .accessTargetWhere(target(owner(equivalentTo(Worker.class)))
                        .and(target(nameMatching("mayWorkAt|activeOn|joined|left"))))
                .because("Eligibility is to be asked")
                .check(CODE);
    }

    @Test
    void eachStoredTypeStatesItsName() {
        classes()
                .that()
                .implement(resideInAnyPackage("io.crewcast.engine..", "io.crewcast.platform..")
                        .and(resideOutsideOfPackage("..internal.."))
                        .and(describe(
                                "is public and sealed",
                                type -> type.getModifiers().contains(JavaModifier.PUBLIC)
                                        && type.reflect().isSealed())))
                .should()
                .beAnnotatedWith(StoredAs.class)
                .check(CODE);
    }

    @Test
    void aRecordCopiesItselfWhole() {
        noClasses()
                .that()
                .areRecords()
                .should()
                .callConstructorWhere(describe(
                        "an instance method calls a shorter constructor of its own record",
                        call -> call.getTargetOwner().equals(call.getOriginOwner())
                                && call.getOrigin().isMethod()
                                && !call.getOrigin().getModifiers().contains(JavaModifier.STATIC)
                                && call.getTarget().getRawParameterTypes().size()
                                        < call.getTargetOwner().getFields().stream()
                                                .filter(field ->
                                                        !field.getModifiers().contains(JavaModifier.STATIC))
                                                .count()))
                .because("the copy would lose the components that came later")
                .check(CODE);
    }

    @Test
    void aTestThatReadsJsonFailsOnAMissingPath() throws IOException {
        try (Stream<Path> modules = Files.list(Running.HOME)) {
            JavaClasses tests = new ClassFileImporter()
                    .importPaths(modules.map(module -> module.resolve(
                                    module.endsWith("test-kit") ? "target/classes" : "target/test-classes"))
                            .filter(Files::exists)
                            .toList());
            noClasses()
                    .should()
                    .accessTargetWhere(target(owner(assignableTo(JsonNode.class)))
                            .and(target(nameMatching("at|path|findPath")))
                            .and(describe(
                                    "outside Running.find",
                                    access -> !(access.getOriginOwner().isEquivalentTo(Running.class)
                                            && access.getOrigin().getName().equals("find")))))
                    .because("these give 0 or an empty text for a missing path. Use requiredAt, or Running.find")
                    .check(tests);
        }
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

    private static final class PackageWithItsInternals implements SliceAssignment {
        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
            return SliceIdentifier.of(type.getPackageName().replaceAll("\\.internal\\b.*", ""));
        }

        @Override
        public String getDescription() {
            return "a package together with its internal ones";
        }
    }
}
