package org.culabridge.mapping.columns;

/** How a formula uses a value. It follows from the formula alone, never from what a cell happens to look like. */
enum Operand {
    NUMBER,
    TEXT,
    BOOLEAN,
    /** Compared with a day such as {@code "2026-01-01"}. */
    DATE,
    /** Passed on as it is. */
    ANY;

    String noun() {
        return switch (this) {
            case NUMBER -> "a number";
            case TEXT -> "text";
            case BOOLEAN -> "true or false";
            case DATE -> "a date";
            case ANY -> "any value";
        };
    }
}
