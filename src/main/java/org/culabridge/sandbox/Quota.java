package org.culabridge.sandbox;

import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;

/** Counts requests against a limit for each minute. One that is refused does not count. */
final class Quota {

    private static final long MINUTE = 60_000;

    private final Deque<Long> admitted = new ArrayDeque<>();
    private final int perMinute;
    private final Window window;
    private final InstantSource clock;

    Quota(int perMinute, Window window, InstantSource clock) {
        if (perMinute < 0) {
            throw new IllegalArgumentException("Requests per minute must be 0 (no limit) or more, not " + perMinute);
        }
        this.perMinute = perMinute;
        this.window = window;
        this.clock = clock;
    }

    synchronized boolean admit() {
        if (perMinute == 0) {
            return true;
        }
        long now = clock.millis();
        long start = window == Window.SLIDING ? now - MINUTE + 1 : now - now % MINUTE;
        while (!admitted.isEmpty() && admitted.getFirst() < start) {
            admitted.removeFirst();
        }
        return admitted.size() < perMinute && admitted.add(now);
    }
}
