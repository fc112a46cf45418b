package org.culabridge.mapping.columns;

import org.culabridge.mapping.values.Convention;
import org.culabridge.mapping.values.Reading;
import org.culabridge.rows.Cell;
import org.culabridge.rows.Row;

/** A row, with the convention of the file that it stands in. */
public record Scope(Row row, Convention convention) {

    public Reading literal(String text) {
        return new Reading(Cell.of(text), null, convention.ofLiterals());
    }
}
