package org.culabridge.mapping.columns;

import java.util.Set;
import org.culabridge.mapping.values.Reading;

/** What a placeholder names. */
public sealed interface Column permits FileColumn, Formula, Lookup {

    String name();

    /**
     * The value in this row.
     *
     * @throws BadValue if a formula or lookup cannot be worked out for this row
     */
    Reading read(Scope scope);

    /** The file's columns that the value depends on. */
    Set<String> sources();

    /** The file's columns whose cell may be the value, unchanged. */
    Set<String> carried();

    /** Whether the value is known to be a bare number. */
    default boolean isNumber() {
        return false;
    }
}
