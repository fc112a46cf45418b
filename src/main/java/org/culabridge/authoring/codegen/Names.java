package org.culabridge.authoring.codegen;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;
import org.culabridge.authoring.Words;

/**
 * Turns any text into Java identifiers that are distinct within one scope. They are ASCII and differ in more than case,
 * since a type's name is also a file's.
 */
final class Names {

    private static final int LONGEST = 48;

    private final Set<String> taken = new HashSet<>();

    Names(Collection<String> reserved) {
        reserved.forEach(name -> taken.add(name.toLowerCase(Locale.ROOT)));
    }

    /** @param kind a word in lower case that stands in, or before, where the text cannot start a name */
    String type(String text, String kind) {
        return claim(words(text, kind).stream().map(Names::capitalised).collect(Collectors.joining()), "");
    }

    String method(String text, String kind) {
        List<String> words = words(text, kind);
        return claim(
                words.get(0) + words.stream().skip(1).map(Names::capitalised).collect(Collectors.joining()), "");
    }

    String constant(String text, String kind) {
        return claim(String.join("_", words(text, kind)).toUpperCase(Locale.ROOT), "_");
    }

    private String claim(String wish, String separator) {
        String stem = wish.substring(0, Math.min(LONGEST, wish.length()));
        String name = stem;
        for (int number = 2; SourceVersion.isKeyword(name) || !taken.add(name.toLowerCase(Locale.ROOT)); number++) {
            name = stem + separator + number;
        }
        return name;
    }

    private static List<String> words(String text, String kind) {
        List<String> words = new ArrayList<>(Words.of(text.replace("%", " percent ")));
        words.replaceAll(word -> word.replaceAll("[^a-z0-9]", ""));
        words.removeIf(String::isEmpty);
        if (words.isEmpty() || Character.isDigit(words.get(0).charAt(0))) {
            words.add(0, kind);
        }
        return words;
    }

    private static String capitalised(String word) {
        return Character.toUpperCase(word.charAt(0)) + word.substring(1);
    }
}
