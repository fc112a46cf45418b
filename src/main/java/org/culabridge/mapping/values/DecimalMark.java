package org.culabridge.mapping.values;

import java.util.Arrays;
import java.util.Optional;

/** What separates a number's whole part from its fraction. The other mark groups thousands. */
public enum DecimalMark {
    POINT('.'),
    COMMA(',');

    private final char symbol;

    DecimalMark(char symbol) {
        this.symbol = symbol;
    }

    public static Optional<DecimalMark> named(String symbol) {
        return Arrays.stream(values())
                .filter(mark -> symbol.equals(String.valueOf(mark.symbol)))
                .findFirst();
    }

    public char symbol() {
        return symbol;
    }

    /** This mark's bit in a set of {@link Clues}. */
    public int bit() {
        return this == POINT ? 1 : 2;
    }
}
