package org.culabridge.authoring.init;

import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.culabridge.authoring.Words;

/**
 * What a column's or a data point's name says.
 *
 * @param words its meanings in the {@link Vocabulary}
 * @param unit as it is written there, and not among the words; empty if it names none
 */
record Heading(Set<String> words, String unit) {

    /** Words that a name may have or lack. "Lot" is "Lot ID", but "Driver name" is not "Driver ID". */
    private static final Set<String> ASIDES = Set.of("id", "name");

    private static final Pattern BRACKETED =
            Pattern.compile("(.*)[(\\[]\\s*(?:in )?([^()\\[\\]]+?)\\s*[)\\]]\\s*", Pattern.DOTALL);
    private static final Pattern WORD_START = Pattern.compile("^|(?<=[\\s_,.-])|(?<=\\p{Ll})(?=\\p{Lu})|(?=%)");
    private static final Pattern ENDS_IN_RATIO = Pattern.compile("(?is).*(/|\\b(per|pro|je))\\W*");

    /** Units that, outside brackets, are as likely to be short for something else: "Ship to", "Weight GR". */
    private static final Set<String> DOUBTFUL =
            Set.of("to", "gr", "dt", "gc", "lt", "stn", "day", "tag", "d", "s", "meter");

    static Heading of(String name) {
        Matcher bracketed = BRACKETED.matcher(name);
        if (bracketed.matches() && Measures.isUnit(bracketed.group(2))) {
            return new Heading(meanings(bracketed.group(1)), bracketed.group(2));
        }
        // The longest ending first: that of "kWh" is not "Wh".
        for (int start :
                WORD_START.matcher(name).results().map(MatchResult::start).toList()) {
            String subject = name.substring(0, start);
            String unit = name.substring(start).strip();
            if (unit.matches("°?\\p{L}+[3³]?|%")
                    && Measures.isUnit(unit)
                    && !DOUBTFUL.contains(unit.toLowerCase(Locale.ROOT))
                    && !ENDS_IN_RATIO.matcher(subject).matches()) {
                return new Heading(meanings(subject.replaceFirst("(?i)[\\s_]in[\\s_]$", "")), unit);
            }
        }
        return new Heading(meanings(name), "");
    }

    static Set<String> meanings(String text) {
        return Words.of(text).stream()
                .flatMap(word -> Vocabulary.BUILT_IN.meaning(word).stream())
                .collect(Collectors.toUnmodifiableSet());
    }

    /** The words that tell it from others, where these go without saying. */
    Set<String> core(Set<String> implied) {
        return words.stream()
                .filter(word -> !ASIDES.contains(word) && !implied.contains(word))
                .collect(Collectors.toUnmodifiableSet());
    }

    boolean means(Heading other, Set<String> implied) {
        boolean clash = (has("id") && other.has("name")) || (has("name") && other.has("id"));
        return !clash && core(implied).equals(other.core(implied));
    }

    boolean plays(String role, Set<String> implied) {
        return Vocabulary.BUILT_IN.phrases(role).contains(core(implied));
    }

    boolean has(String word) {
        return words.contains(word);
    }

    /** How many words two names have in common. */
    long overlap(Heading other) {
        return core(Set.of()).stream().filter(other::has).count();
    }
}
