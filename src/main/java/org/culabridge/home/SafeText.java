package org.culabridge.home;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;

/** Makes other people's text fit for a place where some characters have a meaning. */
public final class SafeText {

    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\u2028\\u2029\\u202A-\\u202E\\u2066-\\u2069]");
    private static final Pattern NOT_IN_FILE_NAMES = Pattern.compile("[^A-Za-z0-9._ ()+,=@-]");
    private static final int LONGEST_FILE_NAME = 120;

    private SafeText() {}

    /** One line for a log or a terminal: control characters are spelled out. */
    public static String line(String text) {
        return CONTROLS.matcher(text)
                .replaceAll(control -> String.format(
                        Locale.ROOT, "\\\\u%04x", (int) control.group().charAt(0)));
    }

    /** One path segment that any file system takes, in any locale. A long name keeps its end. */
    public static String fileName(String text) {
        String name = NOT_IN_FILE_NAMES.matcher(text).replaceAll("_");
        name = name.substring(Math.max(0, name.length() - LONGEST_FILE_NAME));
        return name.isEmpty() || name.startsWith(".") ? "_" + name : name;
    }

    /** One segment of a URL's path, or one value of its query. */
    public static String url(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8)
                .replace("+", "%20")
                .replace("*", "%2A");
    }
}
