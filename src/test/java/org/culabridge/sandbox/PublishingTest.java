package org.culabridge.sandbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PublishingTest {

    private static final String CORN = "/incoming-delivery-configs/dlc_corn";

    @AutoClose
    private final Client client = new Client(Sandbox.builder());

    static Stream<Arguments> edits() {
        return Stream.of(
                Arguments.of(ConfigEdits.addOptional("", "Driver", "short_text"), 201),
                Arguments.of(ConfigEdits.rename("Lot ID", "Lot"), 201),
                Arguments.of(ConfigEdits.addChoice("Grade", "No. 4", "us_4"), 201),
                Arguments.of(ConfigEdits.addRequired("payload", "Weight tare", "amount"), 422),
                Arguments.of(ConfigEdits.remove("Lot ID"), 422),
                Arguments.of(ConfigEdits.retype("Lot ID", "number"), 422),
                Arguments.of(ConfigEdits.bounds("Moisture content", 0, 14), 422),
                Arguments.of(ConfigEdits.move("dpc_lot_id", "payload"), 422),
                Arguments.of(ConfigEdits.makeComputed("Weight gross"), 422));
    }

    @ParameterizedTest
    @MethodSource("edits")
    void aNewVersionJudgesNewRecordsOnly(UnaryOperator<ObjectNode> edit, int status) {
        JsonNode before = client.postCorn("WB-1").json();
        String version = client.sandbox.publish("dlc_corn", edit);

        JsonNode versions = client.get(CORN + "/versions").json().get("data");
        assertThat(client.get(CORN).at("/active_version_id")).isEqualTo(version);
        assertThat(versions.at("/0/next_version_id").asText()).isEqualTo(version);
        assertThat(versions.get(1).findValues("data_point_configs"))
                .isNotEqualTo(versions.get(0).findValues("data_point_configs"));
        assertThat(client.postCorn("WB-2").status()).isEqualTo(status);
        assertThat(client.get(Client.DELIVERIES + "/ext-WB-1").json()).isEqualTo(before);
    }

    @Test
    void thePagePublishesThePreparedVersionOnce() {
        String page = client.sandbox.pageUrl();
        String publish = page + "publish/dlc_corn";
        assertThat(client.call("GET", page, "", Map.of()).text()).contains("publish/dlc_corn");
        assertThat(client.call("POST", publish, "", Map.of("Origin", "https://example.org"))
                        .status())
                .isEqualTo(403);

        String version = client.call("POST", publish, "", Map.of()).at("/active_version_id");

        assertThat(client.get(CORN + "/versions/" + version)
                        .json()
                        .at("/schema/properties/data_points/x-required-config-ids"))
                .map(JsonNode::asText)
                .containsExactly("dpc_lot_id", "dpc_truck_plate");
        assertThat(client.call("POST", publish, "", Map.of()).status()).isEqualTo(400);
    }

    @Test
    void aWrongPlantFileIsRefusedWithItsCause(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("plant.json"), """
                {"configs": [{"id": "stc_a", "resource": "material-sourcing", "site": "NOWHERE"}]}""");

        assertThatThrownBy(() -> Sandbox.builder().configs(file).start()).hasMessageContaining("The site of stc_a");
    }
}
