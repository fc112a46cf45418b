package org.culabridge.mapping.values;

/** The order of day, month and year in a date that has only digits. */
public enum DateOrder {
    DMY(4),
    MDY(8),
    YMD(16);

    private final int bit;

    DateOrder(int bit) {
        this.bit = bit;
    }

    /** This order's bit in a set of {@link Clues}. */
    public int bit() {
        return bit;
    }
}
