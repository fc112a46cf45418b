package org.culabridge.authoring;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Splits a name into its words, however it joins them. */
public final class Words {

    private static final Pattern BREAK = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu}\\p{Ll}|\\p{Lu}{2})");
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");

    private Words() {}

    /** In lower case and without accents; an umlaut is spelled out, as German systems do. */
    public static List<String> of(String name) {
        return BREAK.splitAsStream(Normalizer.normalize(name, Normalizer.Form.NFKC))
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT)
                        .replace("ä", "ae")
                        .replace("ö", "oe")
                        .replace("ü", "ue")
                        .replace("ß", "ss"))
                .map(word -> ACCENTS.matcher(Normalizer.normalize(word, Normalizer.Form.NFD))
                        .replaceAll(""))
                .toList();
    }
}
