package org.culabridge.cula.config;

import java.util.Arrays;
import java.util.Locale;

/** What a data point's {@code input_value} is. */
public enum PointType {
    SHORT_TEXT,
    LONG_TEXT,
    MULTI_TEXT,
    NUMBER,
    PERCENTAGE,
    DURATION,
    BOOLEAN,
    AMOUNT,
    TIMESTAMP,
    MATERIAL_ID,
    CONTAINER_TYPE_ID,
    /** A type that Cula added after this release. */
    UNKNOWN;

    public static PointType named(String key) {
        String name = key.toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(type -> type.key().equals(name) || type.key().equals(name + "_id"))
                .findFirst()
                .orElse(UNKNOWN);
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean isText() {
        return this == SHORT_TEXT || this == LONG_TEXT;
    }

    public boolean isReference() {
        return this == MATERIAL_ID || this == CONTAINER_TYPE_ID;
    }
}
