package org.culabridge.validation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.culabridge.cula.Json;
import org.culabridge.cula.Profile;
import org.culabridge.cula.ResourceType;
import org.culabridge.cula.config.ConfigVersion;
import org.culabridge.cula.config.Versions;
import org.culabridge.cula.config.Violation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BodyRulesTest {

    private final ObjectNode body = (ObjectNode) Versions.json("""
            {'config_id': 'c', 'issuing_site': {'external_id': 'PLANT'}, 'received_at': '2026-03-15T08:00:00Z',
             'data_points': [{'config_id': 'dpc_lot', 'input_value': 'L1'}],
             'legs': [{'sender_site': {'external_id': 'FARM'}, 'receiver_site': {'external_id': 'PLANT'}}],
             'payload': [{'data_points': [{'config_id': 'dpc_gross', 'input_value': {'value': 40000, 'unit': 'kg'}}]}]}
            """);

    @Test
    void aValueOnItsBoundIsValid() {
        assertThat(messages(Versions.delivery())).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /payload/0 | dpc_moisture | 61    | 61 % is above the maximum of 50 % for "Moisture content"
            ``         | dpc_share    | 100.5 | 100.5 % is above the maximum of 100 % for "Share"
            /payload/0 | dpc_net      | 1     | "Weight net" is computed by Cula, and must not be sent
            ``         | dpc_moisture | 1     | "Moisture content" belongs under body.payload[].data_points
            /legs/0    | dpc_wagons   | 1     | "Wagons" belongs to another transport config
            ``         | dpc_lot      | 'L2'  | "Lot ID" is given twice
            ``         | dpc_count    | '7'   | "7" is not of the type number that "Count" has
            ``         | dpc_wait     | -1    | "Waiting time" is a duration, and cannot be -1 s
            ``         | dpc_grade    | 'pop' | "pop" is not a choice of "Grade", which takes Feed corn, Seed corn
            ``         | dpc_sampled  | '2026-03-15T08:00:00' | "2026-03-15T08:00:00" is not of the type timestamp that "Sampled at" has
            ``         | dpc_energy   | {'value': 1, 'unit': 'l'} | l is a unit of volume, but "Energy" measures watt_hours (kWh)
            """)
    void judgesADataPoint(String object, String id, String value, String message) {
        body.withArray(object + "/data_points")
                .addObject()
                .put("config_id", id)
                .set("input_value", Versions.json(value));

        assertThat(messages(Versions.delivery())).containsExactly(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            88185 | lb       | 88185 lb is above the maximum of 40 t for "Weight gross"
            88184 | lb       |
            44.1  | shortton | 44.1 shortton is above the maximum of 40 t for "Weight gross"
            -1    | t        | -1 t is below the minimum of 0 kg for "Weight gross"
            99999 | bushel   |
            """)
    void comparesBoundsAcrossUnits(BigDecimal value, String unit, String message) {
        body.withObject("/payload/0/data_points/0/input_value")
                .put("value", value)
                .put("unit", unit);

        assertThat(messages(Versions.delivery()))
                .isEqualTo(Stream.ofNullable(message).toList());
    }

    @Test
    void reportsEverythingAtOnce() {
        body.remove("received_at");
        body.putArray("payload");
        body.withObject("/data_points/0").put("input_value", "a lot ID that is too long");
        body.withArray("/legs")
                .add(
                        Versions.json(
                                "{'sender_site': {'id': 'a'}, 'receiver_site': {'external_id': 'PORT'}, 'selected_emission_log_config_id': 'elc_rail'}"));

        assertThat(messages(Versions.delivery(json -> json.put("allow_multiple_legs", false))))
                .containsExactly(
                        "received_at is required, but has no value",
                        "the text has 25 characters, and \"Lot ID\" takes at most 12",
                        "\"Wagons\" is required, but has no value",
                        "the record has no payload, and needs at least one: is a row missing?",
                        "the config allows one leg only, but the record has 2",
                        "the issuing site must be the last leg's receiver, but \"PLANT\" is not \"PORT\"");
    }

    @Test
    void anIdIsNotComparedWithAnExternalId() {
        body.putObject("issuing_site").put("id", "ste_1");

        assertThat(messages(Versions.delivery())).isEmpty();
    }

    @Test
    void countsTheLimitInBytes() {
        body.put("display_key", "ü".repeat(500_000));

        assertThat(messages(Versions.delivery())).singleElement().asString().contains("at most 1 MB");
    }

    @Test
    void aPeriodDoesNotEndBeforeItStarts() {
        JsonNode log = Versions.json(
                "{'site': {}, 'period_start': '2026-02-01T00:00:00Z', 'period_end': '2026-01-31T00:00:00Z'}");

        assertThat(BodyRules.check(
                        log, 100, Versions.of(ResourceType.PERIODIC_EMISSION_LOG, "{'id': 'v'}"), Profile.CLASSIC))
                .extracting(Violation::pointer)
                .containsExactly("/period_end");
    }

    private List<String> messages(ConfigVersion version) {
        return BodyRules.check(body, Json.write(body).getBytes(StandardCharsets.UTF_8).length, version, Profile.CLASSIC)
                .stream()
                .map(Violation::message)
                .toList();
    }
}
