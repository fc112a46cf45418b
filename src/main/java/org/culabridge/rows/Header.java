package org.culabridge.rows;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A table's column names. They match without regard to case and surrounding space. */
public final class Header {

    public static final int MISSING = -1;
    public static final int AMBIGUOUS = -2;

    private final List<String> names;
    private final Map<String, Integer> indexes = new HashMap<>();

    public Header(List<String> names) {
        this.names = List.copyOf(names);
        for (int i = 0; i < names.size(); i++) {
            indexes.merge(normalise(names.get(i)), i, (first, second) -> AMBIGUOUS);
        }
    }

    /** The form in which two names are compared. */
    public static String normalise(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    public List<String> names() {
        return names;
    }

    /** The column's position, or {@link #MISSING}, or {@link #AMBIGUOUS} if several columns have this name. */
    public int indexOf(String name) {
        return indexes.getOrDefault(normalise(name), MISSING);
    }
}
