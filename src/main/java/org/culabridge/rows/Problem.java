package org.culabridge.rows;

import org.jspecify.annotations.Nullable;

/**
 * Something wrong at a place in an export or a mapping; the same for the terminal, the rejects file and the console.
 *
 * @param line from 1, or 0 if it concerns the whole file
 * @param cause the kind of problem, free of any row's values, so that like problems can be counted together
 * @param message what is wrong, with the value, and how to mend it
 */
public record Problem(long line, @Nullable String column, String cause, String message) {

    /** For example {@code tickets.csv line 14, column "Moisture": 61 % is above the maximum}. */
    public String describe(String file) {
        return file + (line > 0 ? " line " + line : "") + (column == null ? "" : ", column \"" + column + "\"") + ": "
                + message;
    }
}
