package org.culabridge.sandbox;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The latest calls, and a count of all of them. */
final class CallLog {

    private static final int KEPT = 50_000;

    private final Deque<Call> latest = new ArrayDeque<>();
    private final Map<String, Long> counts = new TreeMap<>();

    synchronized void add(Call call) {
        if (latest.size() == KEPT) {
            latest.removeFirst();
        }
        latest.add(call);
        counts.merge(call.method() + " " + call.status(), 1L, Long::sum);
    }

    synchronized List<Call> latest() {
        return List.copyOf(latest);
    }

    synchronized Map<String, Long> counts() {
        return new TreeMap<>(counts);
    }

    synchronized void clear() {
        latest.clear();
        counts.clear();
    }
}
