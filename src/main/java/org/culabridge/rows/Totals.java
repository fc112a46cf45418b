package org.culabridge.rows;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells totals from data. A label alone is not enough, since Total is also a company, and nor is a sum alone: a row is
 * skipped only if it has both. Sums cost nothing until a label turns up; a second reader then catches up with it.
 */
final class Totals {

    enum Verdict {
        DATA,
        TOTAL,
        /** Neither to be skipped nor to be sent. */
        DOUBT
    }

    private static final String WORD =
            "(?:(?:grand |sub[- ]?|sous-|page )?totals?|total général|total general|totale|totaal|totalt"
                    + "|sum|summa|suma|somme|(?:gesamt|zwischen|end)?summe|(?:ins)?gesamt|(?:gesamt)?ergebnis|(?:overall )?result"
                    + "|razem|celkem|yhteensä|i alt|итого|合計|合计|\\*+)";
    private static final int FLAGS = Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;
    private static final Pattern LABEL = Pattern.compile("(?:\\*+ )?" + WORD + " ?[:.]?", FLAGS);
    private static final Pattern LABEL_WITH_NAME = Pattern.compile(WORD + ":? .+|.+ " + WORD + ":?", FLAGS);
    private static final Pattern UNIT = Pattern.compile(ColumnSums.UNIT);

    private final Layout layout;
    private final Scratch scratch;
    private final @Nullable List<Predicate<String>> declared;
    private final Set<Integer> filledDown;
    private final Predicate<Line> isFurniture;
    private final ColumnSums sums;
    private @Nullable Lines behind;

    Totals(
            Layout layout,
            @Nullable List<String> labels,
            Set<Integer> filledDown,
            Predicate<Line> isFurniture,
            Scratch scratch) {
        this.layout = layout;
        this.scratch = scratch;
        this.declared =
                labels == null ? null : labels.stream().map(Totals::label).toList();
        this.filledDown = filledDown;
        this.isFurniture = isFurniture;
        this.sums = new ColumnSums(layout.names().size());
    }

    private static Predicate<String> label(String declared) {
        return declared.matches("\\*+") ? declared::equals : Wildcard.of(declared);
    }

    /** To be asked of each line that is not furniture, in the file's order. */
    Verdict judge(Line line) throws IOException {
        String label = line.cell(line.start()).text();
        if (line.defect() != null) {
            return Verdict.DATA;
        }
        if (declared != null) {
            return declared.stream().anyMatch(test -> test.test(label)) ? Verdict.TOTAL : Verdict.DATA;
        }
        if (layout.grid().format() == Format.SAP_LIST
                && label.startsWith("*")
                && line.cell(0).text().matches("\\*+")) {
            return Verdict.TOTAL;
        }
        if (!mayBeLabel(label)
                || !(LABEL.matcher(label).matches()
                        || LABEL_WITH_NAME.matcher(label).matches())) {
            return Verdict.DATA;
        }
        List<Cell> rest = line.cells().subList(line.start() + 1, line.cells().size());
        List<Cell> words = rest.stream()
                .filter(cell -> !cell.isEmpty()
                        && !ColumnSums.isAmount(cell)
                        && !UNIT.matcher(cell.text()).matches())
                .toList();
        if (words.stream().anyMatch(cell -> Shape.of(cell) != Shape.WORDS)) {
            return Verdict.DATA;
        }
        catchUp(line);
        Verdict verdict = weigh(line, LABEL.matcher(label).matches(), words.isEmpty());
        if (verdict == Verdict.DATA) {
            sums.add(line);
        } else {
            sums.mark();
        }
        return verdict;
    }

    /** Spares most rows the patterns: keys such as T-1042 are no labels. */
    private static boolean mayBeLabel(String text) {
        return text.length() < 200 && (text.indexOf(' ') >= 0 || !Character.isDigit(text.charAt(text.length() - 1)));
    }

    private Verdict weigh(Line line, boolean bareLabel, boolean onlyAmounts) {
        long rows = rowsTotalledBy(line);
        boolean gap = IntStream.range(0, layout.names().size())
                .anyMatch(i -> line.cell(i).isEmpty() && sums.wasAlwaysFilled(i) && !filledDown.contains(i));
        if (bareLabel && (onlyAmounts || gap)) {
            return rows >= 0 ? Verdict.TOTAL : Verdict.DOUBT;
        }
        if (gap && rows > 0) {
            return rows > 1 || filledDown.isEmpty() ? Verdict.TOTAL : Verdict.DOUBT;
        }
        return Verdict.DATA;
    }

    /** A total that is written as a label and one amount, with no cells between, may be that of any column. */
    private long rowsTotalledBy(Line line) {
        long rows = sums.rowsTotalledBy(line);
        List<Cell> cells = new ArrayList<>(line.cells());
        while (rows < 0
                && line.cells().size() == 2
                && cells.size() < layout.names().size()) {
            cells.add(1, Cell.EMPTY);
            rows = sums.rowsTotalledBy(line.withCells(cells));
        }
        return rows;
    }

    /** Whether the last line is a sum without a label, which fill_down would turn into a line of the last parent. */
    boolean isUnlabelledSum(Line last) throws IOException {
        if (declared != null
                || filledDown.isEmpty()
                || !filledDown.stream().allMatch(column -> last.cell(column).isEmpty())
                || !last.cells().stream().allMatch(cell -> cell.isEmpty() || ColumnSums.isAmount(cell))) {
            return false;
        }
        catchUp(last);
        return sums.rowsTotalledBy(last) > 1;
    }

    private void catchUp(Line target) throws IOException {
        if (behind == null) {
            behind = scratch.hold(layout.grid().opener().open(layout.headerLine()));
        }
        for (Line line = behind.next(); line != null && line.number() < target.number(); line = behind.next()) {
            if (line.number() > layout.headerLine() && !isFurniture.test(line)) {
                sums.add(line);
            }
        }
    }
}
