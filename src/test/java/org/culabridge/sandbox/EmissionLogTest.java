package org.culabridge.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmissionLogTest {

    private static final String LOGS = "/periodic-emission-logs";

    private Instant now = Instant.parse("2026-03-15T12:00:00Z");

    @ParameterizedTest
    @CsvSource({"OTHER, completed, 400", "E-1, failed, null"})
    void aLogIsCalculatedInTheBackground(String failing, String status, String emissions) {
        try (Client client = new Client(Sandbox.builder().clock(() -> now))) {
            client.sandbox.failCalculation(failing);
            client.send("POST", LOGS, """
                    {"config_id": "elc_energy", "external_id": "E-1", "site": {"external_id": "REFINERY"},
                     "period_start": "2025-10-01T00:00:00.000Z", "period_end": "2025-10-31T00:00:00.000Z",
                     "data_points": [{"config_id": "dpc_electricity", "input_value": {"value": 1000, "unit": "kWh"}}]}""");
            assertThat(client.get(LOGS + "/ext-E-1").at("/status")).isEqualTo("calculating");

            now = now.plusSeconds(1);

            Client.Answer log = client.get(LOGS + "/ext-E-1");
            assertThat(log.at("/status")).isEqualTo(status);
            assertThat(log.at("/emissions_in_kg_co2e")).isEqualTo(emissions);
        }
    }
}
