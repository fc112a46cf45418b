package org.culabridge.cula;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import org.culabridge.home.Pause;

/** Pauses that double from a first one up to a longest, each with some jitter on top. */
public record Backoff(Duration first, Duration longest, Duration jitter) {

    /** After a 429, as Cula's docs ask. */
    public static final Backoff THROTTLED =
            new Backoff(Duration.ofSeconds(1), Duration.ofSeconds(30), Duration.ofMillis(500));
    /** Between probes of a server that fails. */
    public static final Backoff PROBE =
            new Backoff(Duration.ofMillis(500), Duration.ofSeconds(15), Duration.ofMillis(250));
    /** Between the tries of one record. */
    public static final Backoff RECORD =
            new Backoff(Duration.ofMillis(500), Duration.ofMinutes(1), Duration.ofMillis(250));

    static final Backoff QUICK = new Backoff(Duration.ofMillis(200), Duration.ofSeconds(2), Duration.ofMillis(100));

    /** The pause after this many failures in a row, counted from 1. */
    public Duration after(int failures) {
        long doubled = first.toMillis() << Math.min(20, Math.max(0, failures - 1));
        return Duration.ofMillis(Math.min(longest.toMillis(), doubled)
                + ThreadLocalRandom.current().nextLong(jitter.toMillis() + 1));
    }

    boolean sleep(int failures) {
        return Pause.of(after(failures));
    }
}
