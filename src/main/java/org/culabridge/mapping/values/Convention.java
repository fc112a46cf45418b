package org.culabridge.mapping.values;

import org.jspecify.annotations.Nullable;

/**
 * How the text of a cell writes numbers and dates. What is declared binds every cell; the clues only decide a cell that
 * has two readings.
 *
 * @param clues see {@link Clues}
 * @param remedy how to mend a number that has two readings
 */
public record Convention(
        @Nullable DecimalMark decimal, @Nullable DateOrder order, int clues, String remedy) {

    /** Of text that stands in the mapping itself. */
    public Convention ofLiterals() {
        return new Convention(DecimalMark.POINT, order, 0, remedy);
    }

    /** Of text that a formula put together, which may mix the file's decimal mark with the mapping's. */
    public Convention ofJoinedText() {
        int undecided = DecimalMark.POINT.bit() | DecimalMark.COMMA.bit();
        return new Convention(null, order, clues | undecided, "let the formula give a number instead of text");
    }
}
