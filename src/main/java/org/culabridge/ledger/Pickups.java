package org.culabridge.ledger;

/** Remembers the files that stay at their source, so that they are not fetched at every poll. */
public final class Pickups {

    private final Database database;

    Pickups(Database database) {
        this.database = database;
    }

    public boolean contains(String feed, String signature) {
        return database.read(
                handle -> handle.select("SELECT 1 FROM pickups WHERE feed = ? AND signature = ?", feed, signature)
                        .mapTo(Integer.class)
                        .findOne()
                        .isPresent());
    }

    public void add(String feed, String signature) {
        database.write(
                handle -> handle.execute("INSERT INTO pickups VALUES (?, ?) ON CONFLICT DO NOTHING", feed, signature));
    }

    public void remove(String feed, String signature) {
        database.write(
                handle -> handle.execute("DELETE FROM pickups WHERE feed = ? AND signature = ?", feed, signature));
    }
}
