package io.crewcast.platform.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.InvalidFormatException;
import com.fasterxml.jackson.databind.exc.InvalidNullException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import io.crewcast.engine.core.InvalidInput;
import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Puts Jackson's complaints, which speak of Java classes, in the words of the document. */
public final class JsonFaults {
    static final String ROOT = "JSON";

    private JsonFaults() {}

    public static InvalidInput explain(JsonProcessingException failure) {
        if (!(failure instanceof JsonMappingException mapping)) {
            return malformed(failure);
        }
        String path = pathOf(mapping);
        String field = path.isEmpty() ? ROOT : path;
        if (mapping.getCause() instanceof InvalidInput fault) {
            if (mapping instanceof ValueInstantiationException) {
                return path.isEmpty() ? fault : fault.under(path);
            }
            return new InvalidInput(field, fault.problem());
        }
        if (mapping.getCause() instanceof JsonProcessingException cause) {
            return malformed(cause);
        }
        if (mapping instanceof InvalidFormatException format) {
            return new InvalidInput(
                    field, "is '" + format.getValue() + "', but must be " + describe(format.getTargetType()));
        }
        if (mapping instanceof MismatchedInputException mismatch) {
            return new InvalidInput(
                    field, absent(mismatch) ? "is missing" : "must be " + describe(mismatch.getTargetType()));
        }
        return new InvalidInput(field, "is incomplete or not valid");
    }

    private static boolean absent(MismatchedInputException mismatch) {
        return mismatch instanceof InvalidNullException
                || mismatch.getOriginalMessage().startsWith("Cannot map `null`");
    }

    private static InvalidInput malformed(JsonProcessingException failure) {
        JsonLocation at = failure.getLocation();
        String where =
                at == null || at.getLineNr() < 1 ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
        String why = failure.getOriginalMessage().replaceAll("(?s)( \\(start marker| \\(for |, from `).*", "");
        return new InvalidInput(ROOT, "cannot be read" + where + ": " + why);
    }

    private static String pathOf(JsonMappingException failure) {
        StringBuilder path = new StringBuilder();
        for (JsonMappingException.Reference step : failure.getPath()) {
            if (step.getFieldName() == null) {
                path.append('[').append(step.getIndex()).append(']');
            } else {
                path.append(path.isEmpty() ? "" : ".").append(step.getFieldName());
            }
        }
        return path.toString();
    }

    private static String describe(@Nullable Class<?> type) {
        if (type == null) {
            return "of another type";
        }
        if (type.isEnum()) {
            return "one of " + Arrays.toString(type.getEnumConstants());
        }
        if (type.isArray() || Collection.class.isAssignableFrom(type)) {
            return "a list";
        }
        return switch (type.getSimpleName()) {
            case "int", "long", "Integer", "Long" -> "a whole number";
            case "double", "Double", "BigDecimal", "Money" -> "a number";
            case "boolean", "Boolean" -> "true or false";
            case "String" -> "text";
            case "UUID" -> "a UUID";
            case "Instant", "OffsetDateTime" -> "a time such as 2026-03-01T18:00:00Z";
            case "LocalDate" -> "a date such as 2026-03-01";
            case "ZoneId" -> "a time zone such as Europe/Paris";
            default -> "one object";
        };
    }
}
