package org.culabridge.mapping.values;

import org.culabridge.rows.Problem;
import org.jspecify.annotations.Nullable;

/** A cell that cannot be read. A file may hold a million of them, so there is no stack trace. */
public final class BadValue extends RuntimeException {

    private static final int LONGEST_QUOTE = 80;

    private final @Nullable String column;
    private final String kind;
    private final String text;

    /** @param kind the kind of problem, free of the cell's value */
    public BadValue(@Nullable String column, String kind, String text) {
        super(text, null, false, false);
        this.column = column;
        this.kind = kind;
        this.text = text;
    }

    /** A cell's text for a message: in quotes, on one line, and cut if it is long. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
    }

    public @Nullable String column() {
        return column;
    }

    public String kind() {
        return kind;
    }

    public String text() {
        return text;
    }

    public Problem at(long line) {
        return new Problem(line, column, kind, text);
    }
}
