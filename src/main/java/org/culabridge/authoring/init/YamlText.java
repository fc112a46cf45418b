package org.culabridge.authoring.init;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.culabridge.cula.Json;
import org.culabridge.home.SafeText;

/** Writes YAML by lines, since a library would drop the comments, which are half of a draft. */
final class YamlText {

    private static final Pattern PLAIN = Pattern.compile("[\\p{L}$](?:(?!: | #)\\P{Cc})*(?<![:\\s])");
    private static final Pattern NOT_TEXT = Pattern.compile("(?i)null|true|false|yes|no|on|off|y|n");

    private final List<String> lines = new ArrayList<>();

    /** A key or a constant, in quotes if it needs them. */
    static String scalar(String text) {
        return isPlain(text) ? text : SafeText.line(Json.write(text));
    }

    void line(int depth, String text) {
        lines.add("  ".repeat(depth) + text);
    }

    void comment(int depth, String text) {
        line(depth, "# " + SafeText.line(text));
    }

    /** The loader takes a placeholder as it stands, so no quoting is used that would need an escape within one. */
    void entry(int depth, String key, Proposal proposal) {
        String value = proposal.value();
        String note = proposal.note().isEmpty() ? "" : "  # " + SafeText.line(proposal.note());
        if (value == null || isPlain(value)) {
            line(depth, key + ": " + (value == null ? "???" : value) + note);
        } else if (!value.contains("\"") && !value.contains("\\")) {
            line(depth, key + ": \"" + value + '"' + note);
        } else if (!value.contains("'")) {
            line(depth, key + ": '" + value + "'" + note);
        } else {
            line(depth, key + ": |-" + note);
            line(depth + 1, value);
        }
    }

    /** Adds another text under a key. If it has only comments, the key is one too. */
    void section(int depth, String key, YamlText content) {
        if (!content.lines.isEmpty()) {
            line(depth, (content.isAllComments() ? "# " : "") + key + ":");
            content.lines.forEach(each -> line(depth + 1, each));
        }
    }

    /** Adds another text as the one element of a list. */
    void element(int depth, String key, YamlText content) {
        line(depth, key + ":");
        boolean opened = content.isAllComments();
        if (opened) {
            line(depth + 1, "- {}");
        }
        for (String each : content.lines) {
            boolean opens = !opened && !isComment(each);
            line(depth + 1, (opens ? "- " : "  ") + each);
            opened |= opens;
        }
    }

    @Override
    public String toString() {
        return String.join("\n", lines) + "\n";
    }

    private boolean isAllComments() {
        return lines.stream().allMatch(YamlText::isComment);
    }

    private static boolean isComment(String line) {
        return line.strip().startsWith("#");
    }

    private static boolean isPlain(String text) {
        return PLAIN.matcher(text).matches()
                && !NOT_TEXT.matcher(text).matches()
                && SafeText.line(text).equals(text);
    }
}
