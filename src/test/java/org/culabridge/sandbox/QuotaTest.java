package org.culabridge.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuotaTest {

    private Instant now = Instant.parse("2026-03-15T12:00:50Z");

    @ParameterizedTest
    @CsvSource({"SLIDING, 59, 429", "SLIDING, 60, 200", "FIXED, 9, 429", "FIXED, 10, 200"})
    void aSpentQuotaComesBackWithItsWindow(Window window, int secondsLater, int status) {
        try (Client client =
                new Client(Sandbox.builder().requestsPerMinute(2).window(window).clock(() -> now))) {
            assertThat(Stream.generate(() -> client.get("/sites").status()).limit(3))
                    .containsExactly(200, 200, 429);

            now = now.plusSeconds(secondsLater);

            assertThat(client.get("/sites").status()).isEqualTo(status);
        }
    }
}
