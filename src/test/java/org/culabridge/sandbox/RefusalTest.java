package org.culabridge.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefusalTest {

    @AutoClose
    private static final Client CLIENT = new Client(Sandbox.builder());

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /received_at                                | "2026-03-15T06:42:00" | 422 | invalid_timestamp    | received_at
            /occurred_at                                | "x"                   | 400 | unknown_field        | occurred_at
            /issuing_site                               | null                  | 400 | missing_field        | issuing_site
            /config_id                                  | "dlc_co2"             | 422 | reference_not_found  | config_id
            /file_ids                                   | ["fil_x"]             | 422 | reference_not_found  | file_ids[0]
            /data_points                                | []                    | 422 | missing_data_point   | data_points
            /payload                                    | []                    | 422 | too_few_items        | payload
            /legs/0/sender_site/external_id             | "NOWHERE"             | 422 | reference_not_found  | legs[0].sender_site
            /legs/0/sender_site/id                      | "ste_elevator"        | 422 | invalid_reference    | legs[0].sender_site
            /legs/0/receiver_site/id                    | "ste_well_1"          | 422 | site_mismatch        | legs[0].receiver_site
            /legs/0/selected_emission_log_config_id     | "elc_rail"            | 422 | invalid_option       | legs[0].selected_emission_log_config_id
            /data_points/0/config_id                    | "dpc_moisture"        | 422 | unknown_data_point   | data_points[0].config_id
            /data_points/0/config_id                    | "dpc_grade"           | 422 | invalid_option       | data_points[0].input_value
            /payload/0/data_points/0/config_id          | "dpc_weight_dry"      | 422 | data_point_read_only | payload[0].data_points[0].config_id
            /payload/0/data_points/1/config_id          | "dpc_weight_gross"    | 422 | duplicate_data_point | payload[0].data_points[1].config_id
            /payload/0/data_points/0/input_value/unit   | "lbs"                 | 422 | invalid_unit         | payload[0].data_points[0].input_value.unit
            /payload/0/data_points/0/input_value/value  | 100.001               | 422 | out_of_range         | payload[0].data_points[0].input_value
            /payload/0/data_points/1/input_value        | 61                    | 422 | out_of_range         | payload[0].data_points[1].input_value
            /payload/0/data_points/1/input_value        | "14.5"                | 422 | invalid_type         | payload[0].data_points[1].input_value
            """)
    void aWrongValueIsNamed(String pointer, String value, int status, String code, String param) {
        ObjectNode body = CLIENT.corn("WB-1");
        JsonPointer place = JsonPointer.compile(pointer);
        body.withObject(place.head())
                .set(
                        place.last().getMatchingProperty(),
                        Client.parse("{\"v\": " + value + "}").get("v"));

        Client.Answer answer = CLIENT.send("POST", Client.DELIVERIES, body);

        assertThat(answer.status()).isEqualTo(status);
        assertThat(answer.at("/error/type")).isEqualTo("validation_error");
        assertThat(answer.json().at("/error/details")).anySatisfy(detail -> {
            assertThat(detail.get("code").asText()).isEqualTo(code);
            assertThat(detail.get("param").asText()).isEqualTo(param);
        });
        assertThat(CLIENT.sandbox.count("incoming-delivery")).isZero();
    }

    @Test
    void allViolationsComeAtOnce() {
        ObjectNode body = CLIENT.corn("WB-1").put("received_at", "today");
        body.withArray("legs").add(body.at("/legs/0"));

        assertThat(CLIENT.send("POST", Client.DELIVERIES, body)
                        .json()
                        .at("/error/details")
                        .findValuesAsText("param"))
                .containsExactly("received_at", "legs");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{", "[]", "{} {}", "{\"a\": 1, \"a\": 2}"})
    void malformedJsonIsABadRequest(String body) {
        assertThat(CLIENT.send("POST", Client.DELIVERIES, body).at("/error/code"))
                .isEqualTo("invalid_json");
    }

    @Test
    void aBodyOverOneMegabyteIsTooLarge() {
        assertThat(CLIENT.postCorn("x".repeat(1_000_000)).status()).isEqualTo(413);
    }
}
