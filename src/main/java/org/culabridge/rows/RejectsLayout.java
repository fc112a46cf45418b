package org.culabridge.rows;

import java.util.List;

final class RejectsLayout {
    static final List<String> COLUMNS = List.of("_line", "_problem", "_file");
    static final String DEFECT_MARK =
            "DAMAGED ROW: put each value under its column, then empty this cell and all to its right";

    private RejectsLayout() {}

    static String guard(String text) {
        return !text.isEmpty() && "=+-@'".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    }
}
