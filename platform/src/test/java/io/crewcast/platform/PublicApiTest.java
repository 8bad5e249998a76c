package io.crewcast.platform;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.core.internal.StoredAs;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the public classes of {@code engine} and {@code platform} to a committed list of their signatures. With
 * {@code -Dupdate} it rewrites the list, but only to add.
 */
class PublicApiTest {
    private static final Path LIST = Path.of("public-api.txt");

    @Test
    void nothingThatWasReleasedIsLostAndNothingIsAddedByAccident() throws IOException {
        Set<String> listed = new TreeSet<>(Files.readAllLines(LIST));
        Set<String> current = signatures();

        assertThat(without(listed, current))
                .as("programs rely on these, which are gone or have changed")
                .isEmpty();
        if (Boolean.getBoolean("update")) {
            Files.write(LIST, current);
        } else {
            assertThat(without(current, listed))
                    .as(
                            "these would be promised for ever. Make them package-private or @NotPromised, or run with -Dupdate")
                    .isEmpty();
        }
    }

    private static Set<String> signatures() {
        return new ClassFileImporter()
                        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                        .importPackages("io.crewcast.engine", "io.crewcast.platform")
                        .stream()
                        .filter(type -> !(type.getPackageName() + ".").contains(".internal."))
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(PublicApiTest::isVisible)
                        .flatMap(type -> facts(type)
                                .map(fact -> type.getName().substring("io.crewcast.".length()) + ": "
                                        + shortened(fact, type)))
                        .collect(Collectors.toCollection(TreeSet::new));
    }

    private static Stream<String> facts(Class<?> type) {
        Stream<String> supertypes =
                Stream.of(type.getGenericInterfaces()).map(each -> "implements " + each.getTypeName());
        Stream<String> fields = Stream.of(type.getDeclaredFields())
                .filter(PublicApiTest::isVisible)
                .map(Field::toGenericString);
        Stream<String> code = Stream.<Executable>concat(
                        Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
                .filter(each -> isVisible(each) && !isGenerated(each))
                .map(Executable::toGenericString);
        return Stream.of(Stream.of(declaration(type)), supertypes, storedName(type), fields, code)
                .flatMap(facts -> facts);
    }

    private static Stream<String> storedName(Class<?> type) {
        return Stream.ofNullable(type.getAnnotation(StoredAs.class)).map(name -> "stored as " + name.value());
    }

    /** Whoever implements an interface is broken by a new abstract method, so their number is part of it. */
    private static String declaration(Class<?> type) {
        if (type.isInterface() && !type.isSealed()) {
            return type.toGenericString() + ", abstract methods: "
                    + Stream.of(type.getMethods())
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .count();
        }
        return type.isRecord() || type.isEnum() || type.isInterface()
                ? type.toGenericString()
                : type.toGenericString() + " extends "
                        + type.getGenericSuperclass().getTypeName();
    }

    /** Every object, or every enum, has these. */
    private static boolean isGenerated(Executable member) {
        return Set.of("equals", "hashCode", "toString").contains(member.getName())
                || (member.getDeclaringClass().isEnum()
                        && Set.of("values", "valueOf").contains(member.getName()));
    }

    private static boolean isVisible(Class<?> type) {
        return isOpen(type.getModifiers())
                && !type.isAnnotationPresent(NotPromised.class)
                && !type.getPackage().isAnnotationPresent(NotPromised.class)
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(Member member) {
        return isOpen(member.getModifiers())
                && !member.isSynthetic()
                && !(member instanceof Field field && field.isAnnotationPresent(NotPromised.class))
                && !(member instanceof Executable code && isNotPromised(code));
    }

    private static boolean isNotPromised(Executable member) {
        return member.isAnnotationPresent(NotPromised.class)
                || Stream.of(Package.getPackages())
                        .filter(each -> each.getName().startsWith("io.crewcast.")
                                && each.isAnnotationPresent(NotPromised.class))
                        .anyMatch(each -> member.toGenericString().contains(each.getName() + "."));
    }

    private static boolean isOpen(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static String shortened(String signature, Class<?> owner) {
        return signature
                .replace(owner.getName() + ".", "")
                .replaceAll("public |io\\.crewcast\\.|java\\.(lang|util|time)\\.(function\\.)?", "");
    }

    private static List<String> without(Set<String> all, Set<String> those) {
        return all.stream().filter(signature -> !those.contains(signature)).toList();
    }
}
