package org.culabridge.rows;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** A table's column names. They match without regard to case, surrounding space and where a heading wraps. */
public final class Header {

    public static final int MISSING = -1;
    public static final int AMBIGUOUS = -2;

    private static final Pattern SPACE = Pattern.compile("[\\s\\h]+");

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
        String even =
                isPlain(name) ? name : Normalizer.normalize(SPACE.matcher(name).replaceAll(" "), Normalizer.Form.NFC);
        return even.strip().toLowerCase(Locale.ROOT);
    }

    private static boolean isPlain(String name) {
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (c < ' ' || c == '\u00A0' || c > '\u00FF') {
                return false;
            }
        }
        return !name.contains("  ");
    }

    public List<String> names() {
        return names;
    }

    /** The column's position, or {@link #MISSING}, or {@link #AMBIGUOUS} if several columns have this name. */
    public int indexOf(String name) {
        return indexes.getOrDefault(normalise(name), MISSING);
    }
}
