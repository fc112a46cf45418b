package org.culabridge.home;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Sleeps without a checked exception. */
public final class Pause {

    private Pause() {}

    /** Returns false, with the thread's flag still set, if it was interrupted. */
    public static boolean of(Duration duration) {
        try {
            TimeUnit.NANOSECONDS.sleep(duration.toNanos());
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
