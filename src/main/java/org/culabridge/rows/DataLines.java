package org.culabridge.rows;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The lines under the header that are data: each fitted to the header and filled down. The rest is counted. */
final class DataLines {

    private final Layout layout;
    private final Lines in;
    private final Furniture furniture;
    private final RowWidth width;
    private final FillDown fillDown;
    private final Totals totals;
    private final boolean isRejects;
    private final Map<String, Long> skipped = new LinkedHashMap<>();
    private @Nullable Line ahead;

    DataLines(Layout layout, SourceOptions options, boolean isRejects, Scratch scratch) throws IOException {
        this.layout = layout;
        this.isRejects = isRejects;
        in = scratch.hold(layout.grid().opener().open(layout.headerLine()));
        furniture = new Furniture(layout);
        width = new RowWidth(layout);
        fillDown = new FillDown(layout.header(), isRejects ? List.of() : options.fillDown());
        List<String> labels = isRejects || layout.grid().isRecords() ? List.of() : options.totals();
        totals = new Totals(layout, labels, fillDown.columns(), line -> furniture.kind(line) != null, scratch);
    }

    @Nullable
    Line next() throws IOException {
        for (Line line = nextWithContent(); line != null; line = nextWithContent()) {
            Totals.Verdict verdict = totals.judge(line);
            if (verdict == Totals.Verdict.TOTAL) {
                skipped.merge("totals", 1L, Long::sum);
            } else if (verdict == Totals.Verdict.DOUBT) {
                return fit(line.withDefect("the row looks like a total, but the rows above do not bear that out; check"
                        + " that none is missing, or set source.totals to its label or to none"));
            } else if (!fillDown.columns().isEmpty() && isLast() && totals.isUnlabelledSum(line)) {
                return fit(line.withDefect("the last row is the sum of those above, but has no label; remove it if it"
                        + " is a total, or set source.totals to none"));
            } else {
                return fit(line);
            }
        }
        return null;
    }

    private Line fit(Line line) {
        return isRejects ? line : fillDown.fill(width.fit(line));
    }

    private boolean isLast() throws IOException {
        ahead = nextWithContent();
        return ahead == null;
    }

    private @Nullable Line nextWithContent() throws IOException {
        Line line = ahead;
        if (line != null) {
            ahead = null;
            return line;
        }
        for (line = in.next(); line != null; line = in.next()) {
            if (line.number() > layout.headerLine()) {
                String kind = kind(line);
                if (kind == null) {
                    return line;
                }
                skipped.merge(kind, 1L, Long::sum);
            }
        }
        return null;
    }

    private @Nullable String kind(Line line) {
        if (line.isBlank() && line.defect() != null) {
            return null;
        }
        return layout.grid().isRecords() && !line.isBlank() ? null : furniture.kind(line);
    }

    /** How many lines of each kind have been skipped so far. */
    Map<String, Long> skipped() {
        return skipped;
    }
}
