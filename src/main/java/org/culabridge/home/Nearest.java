package org.culabridge.home;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the name that someone probably meant. */
public final class Nearest {

    private Nearest() {}

    /** The candidate that is the fewest edits away, however many they are. */
    public static Optional<String> to(String name, Collection<String> candidates) {
        String wanted = name.toLowerCase(Locale.ROOT);
        return candidates.stream()
                .min(Comparator.comparingInt(candidate -> distance(wanted, candidate.toLowerCase(Locale.ROOT))));
    }

    /** A clause to end a message with; empty if there is no candidate. */
    public static String hint(String name, Collection<String> candidates) {
        return to(name, candidates)
                .map(nearest -> "; the nearest is \"" + nearest + "\"")
                .orElse("");
    }

    private static int distance(String a, String b) {
        int edits = LevenshteinDistance.getDefaultInstance().apply(a, b);
        // "Moisture" is nearer to "Moisture content" than to "Mixture".
        boolean abbreviated = Math.min(a.length(), b.length()) > 3 && (a.contains(b) || b.contains(a));
        return abbreviated ? edits : edits * 10;
    }
}
