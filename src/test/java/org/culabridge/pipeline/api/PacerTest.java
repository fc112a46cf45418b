package org.culabridge.pipeline.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.MissingNode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.culabridge.cula.Outcome;
import org.culabridge.cula.Reply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PacerTest {

    private static final long MINUTE = 60_000_000;
    private static final Clock STILL = Clock.fixed(Instant.parse("2026-03-15T08:00:00Z"), ZoneOffset.UTC);

    @ParameterizedTest
    @ValueSource(ints = {10, 60, 600, 1500, 6000})
    void twoProcessesFillEveryMinuteWithoutPassingTheQuota(int quota) {
        Pacer.Timetable shared = Pacer.Timetable.local();
        List<Pacer> pacers = List.of(new Pacer(quota, shared, STILL), new Pacer(quota, shared, STILL));
        long now = STILL.millis() * 1000;

        long[] times = IntStream.range(0, 4 * quota)
                .mapToLong(i -> Math.max(now, pacers.get(i % 2).reserve()))
                .sorted()
                .toArray();

        assertThat(IntStream.range(quota, times.length)).allMatch(i -> times[i] - times[i - quota] > MINUTE);
        assertThat(Arrays.stream(times).filter(time -> time < now + 3 * MINUTE).count())
                .isGreaterThan((long) (0.97 * 3 * quota));
    }

    @Test
    void pausesDoubleToHalfAMinuteUnlessRetryAfterAsksForMore() {
        Pacer pacer = new Pacer(0, Pacer.Timetable.local(), STILL);
        List<Long> pauses = new ArrayList<>();
        for (int i = 0; i < 7; i++) {
            pacer.heard(throttled(null, Duration.ZERO));
            pacer.heard(throttled(null, Duration.ofMillis(5)));
            pauses.add(pacer.pause().toSeconds());
        }
        assertThat(pauses).containsExactly(1L, 2L, 4L, 8L, 16L, 30L, 30L);

        pacer.heard(throttled(Duration.ofSeconds(90), Duration.ofMillis(5)));
        assertThat(pacer.pause()).hasSeconds(90);
        assertThat(pacer.await(() -> false)).isFalse();
    }

    @Test
    void aPauseIsSharedWithTheOtherProcesses() {
        Pacer.Timetable shared = Pacer.Timetable.local();
        Pacer other = new Pacer(1500, shared, STILL);

        new Pacer(1500, shared, STILL).heard(throttled(Duration.ofSeconds(90), Duration.ZERO));
        other.reserve();

        assertThat(other.pause()).hasSeconds(90);
    }

    private static Reply throttled(Duration retryAfter, Duration took) {
        return new Reply(Outcome.THROTTLED, 429, MissingNode.getInstance(), null, retryAfter, null, took);
    }
}
