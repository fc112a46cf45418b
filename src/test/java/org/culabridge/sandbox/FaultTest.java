package org.culabridge.sandbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FaultTest {

    @AutoClose
    private final Client client = new Client(Sandbox.builder());

    private final Sandbox sandbox = client.sandbox;

    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of(Fault.ERROR_BEFORE_SAVING, 500, false),
                Arguments.of(Fault.ERROR_AFTER_SAVING, 500, true),
                Arguments.of(Fault.DROP_BEFORE_SAVING, 0, false),
                Arguments.of(Fault.DROP_AFTER_SAVING, 0, true),
                Arguments.of(Fault.TOO_MANY_REQUESTS, 429, false),
                Arguments.of(Fault.HTML_200, 200, false),
                Arguments.of(Fault.HTML_502, 502, false));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aNamedFaultMeetsTheNextWriteOnly(Fault fault, int status, boolean saved) {
        sandbox.failNext(fault, 1);

        assertThat(client.get(Client.DELIVERIES).status()).isEqualTo(200);
        assertThat(post(client, "WB-1")).isEqualTo(status);
        assertThat(post(client, "WB-1")).isEqualTo(saved ? 409 : 201);
    }

    @Test
    void aWithheldReplyLeavesTheClientWaiting() {
        client.postCorn("WB-0");
        sandbox.failNext(Fault.WITHHOLD_REPLY, 1);
        client.timeout = Duration.ofMillis(300);

        assertThatThrownBy(() -> client.postCorn("WB-1")).hasCauseInstanceOf(HttpTimeoutException.class);
        await().until(() -> sandbox.record("incoming-delivery", "WB-1").isPresent());
    }

    @Test
    void aRetryAfterIsPassedOn() {
        sandbox.failNext(Fault.tooManyRequests(Duration.ofHours(1)), 1);

        assertThat(client.postCorn("WB-1").headers().firstValue("Retry-After")).contains("3600");
    }

    @Test
    void aSeedRepeatsItsFaults() {
        assertThat(statuses(7)).isEqualTo(statuses(7)).contains(201, 500, 0);
    }

    @Test
    void oneRecordCanFailAlone() {
        sandbox.failAlways("WB-1");
        assertThat(List.of(post(client, "WB-1"), post(client, "WB-2"))).containsExactly(500, 201);
        sandbox.stopFailing("WB-1");
        assertThat(post(client, "WB-1")).isEqualTo(201);
    }

    @Test
    void aForbiddenSiteIsRefusedAndHidden() {
        client.postCorn("WB-1");
        sandbox.forbidSite("ELEVATOR");

        assertThat(post(client, "WB-2")).isEqualTo(403);
        assertThat(client.get(Client.DELIVERIES + "/ext-WB-1").status()).isEqualTo(404);
        sandbox.permitSite("ELEVATOR");
        assertThat(post(client, "WB-2")).isEqualTo(201);
    }

    @Test
    void anOutageConcernsEverything() {
        sandbox.down(true);

        assertThat(client.get("/incoming-delivery-configs").status()).isEqualTo(503);
    }

    @Test
    void theOldKeyIsValidUntilTheRotationEnds() {
        sandbox.addKey("new");
        assertThat(client.get("/sites").status()).isEqualTo(200);
        sandbox.rotateKey("new");
        assertThat(client.get("/sites").status()).isEqualTo(401);
        client.headers.put("Authorization", "Bearer new");
        assertThat(client.get("/sites").status()).isEqualTo(200);
    }

    private static List<Integer> statuses(long seed) {
        try (Client faulty = new Client(Sandbox.builder().faults(0.5, seed).latency(Duration.ofMillis(1)))) {
            return IntStream.range(0, 25).mapToObj(i -> post(faulty, "WB-" + i)).toList();
        }
    }

    private static int post(Client client, String externalId) {
        try {
            return client.postCorn(externalId).status();
        } catch (CompletionException dropped) {
            return 0;
        }
    }
}
