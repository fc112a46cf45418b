package org.culabridge.ledger;

import java.time.Clock;
import java.util.Optional;

/** The evidence that Cula has, by content. */
public final class Uploads {

    private final Database database;
    private final Clock clock;

    Uploads(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    public Optional<String> fileId(String sha256) {
        return one("SELECT file_id FROM uploads WHERE sha256 = ?", sha256);
    }

    /** Whether we uploaded this file, as opposed to a person. */
    public boolean isOurs(String fileId) {
        return one("SELECT sha256 FROM uploads WHERE file_id = ?", fileId).isPresent();
    }

    public void add(String sha256, String fileId, String name) {
        database.write(handle -> handle.execute(
                "INSERT INTO uploads VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
                sha256,
                fileId,
                name,
                clock.millis()));
    }

    private Optional<String> one(String sql, String argument) {
        return database.read(
                handle -> handle.select(sql, argument).mapTo(String.class).findFirst());
    }
}
