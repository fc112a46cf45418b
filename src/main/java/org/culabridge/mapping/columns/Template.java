package org.culabridge.mapping.columns;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.culabridge.mapping.values.BadValue;
import org.culabridge.mapping.values.Reading;
import org.culabridge.rows.Cell;
import org.jspecify.annotations.Nullable;

/**
 * Text with placeholders.
 *
 * @param literals the text before each column, and after the last
 */
public record Template(int line, String source, List<String> literals, List<Column> columns) {

    static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^{}]*)}");

    public static Template constant(int line, String text) {
        return new Template(line, text, List.of(text), List.of());
    }

    public static Template of(int line, Column column) {
        return new Template(line, "${" + column.name() + "}", List.of("", ""), List.of(column));
    }

    public boolean isConstant() {
        return columns.isEmpty();
    }

    /** Whether this is one placeholder and nothing else. */
    public boolean isBare() {
        return columns.size() == 1
                && literals.get(0).isEmpty()
                && literals.get(1).isEmpty();
    }

    public List<Reading> readAll(Scope scope) {
        List<Reading> readings = new ArrayList<>(columns.size());
        for (Column column : columns) {
            readings.add(column.read(scope));
        }
        return readings;
    }

    /** The value as one cell, which keeps its type if the template is bare. It is empty if all placeholders are. */
    public Reading read(Scope scope) {
        if (isConstant()) {
            return scope.literal(source);
        }
        List<Reading> readings = readAll(scope);
        if (isBare() || readings.stream().allMatch(Reading::isEmpty)) {
            return readings.get(0);
        }
        return new Reading(
                Cell.of(join(readings, Reading::text)),
                readings.get(0).column(),
                scope.convention().ofJoinedText());
    }

    /** The value as a key or reference: empty if all placeholders are, and refused if only some are. */
    public String identifier(Scope scope) {
        List<Reading> readings = readAll(scope);
        for (Reading reading : readings) {
            if (reading.isEmpty()) {
                if (readings.stream().allMatch(Reading::isEmpty)) {
                    return "";
                }
                throw incomplete(reading);
            }
        }
        for (Column column : columns) {
            if (column instanceof Formula) {
                refuseDamagedSources(column, scope);
            }
        }
        return join(readings, Reading::identifier);
    }

    private static void refuseDamagedSources(Column formula, Scope scope) {
        formula.sources().stream()
                .map(source -> new FileColumn(source).read(scope))
                .filter(reading -> reading.cell().kind() == Cell.Kind.TEXT)
                .forEach(Reading::identifier);
    }

    public BadValue incomplete(Reading empty) {
        return new BadValue(empty.column(), "an empty cell", "the cell is empty, and " + source + " needs it");
    }

    public String join(List<Reading> readings, Function<Reading, String> text) {
        StringBuilder joined = new StringBuilder(literals.get(0));
        for (int i = 0; i < readings.size(); i++) {
            joined.append(text.apply(readings.get(i))).append(literals.get(i + 1));
        }
        return joined.toString();
    }

    /** The column to name in a problem with this value: the first empty one, or else the first. */
    public @Nullable String blame(Scope scope) {
        try {
            List<Reading> readings = readAll(scope);
            return Stream.concat(readings.stream().filter(Reading::isEmpty), readings.stream())
                    .findFirst()
                    .map(Reading::column)
                    .orElse(null);
        } catch (BadValue unreadable) {
            return unreadable.column();
        }
    }

    public Set<String> sources() {
        return sourcesOf(columns);
    }

    static Set<String> sourcesOf(List<Column> columns) {
        return columns.stream()
                .flatMap(column -> column.sources().stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
