package org.culabridge.ledger;

import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** The ledger's single values. */
final class Facts {

    static final String FORMAT = "format";
    static final String MOVED = "moved-to";
    static final String BASE_URL = "base-url";
    static final String ORGANISATION = "organisation";

    private Facts() {}

    static Optional<String> get(Handle handle, String name) {
        return handle.select("SELECT value FROM facts WHERE name = ?", name)
                .mapTo(String.class)
                .findOne();
    }

    static void put(Handle handle, String name, String value) {
        handle.execute(
                "INSERT INTO facts VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET value = excluded.value", name, value);
    }
}
