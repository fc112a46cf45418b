package org.culabridge.cula.config;

import org.jspecify.annotations.Nullable;

/**
 * A rule that a request body breaks.
 *
 * @param pointer the JSON Pointer of the value, or of where it should be; for a missing data point, of its array
 * @param missingPoint the ID of the required data point that the array lacks
 * @param cause the kind of problem, free of any record's values
 */
public record Violation(String pointer, @Nullable String missingPoint, String cause, String message) {

    public Violation(String pointer, String cause, String message) {
        this(pointer, null, cause, message);
    }

    public static Violation missingPoint(String array, String id, String name) {
        String cause = '"' + name + "\" is required";
        return new Violation(array, id, cause, cause + ", but has no value");
    }

    public static Violation missingField(String parent, String field) {
        String cause = field + " is required";
        return new Violation(parent + "/" + field, cause, cause + ", but has no value");
    }
}
