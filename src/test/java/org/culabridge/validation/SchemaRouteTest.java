package org.culabridge.validation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.jsonvalidator.JsonValidationException;
import org.apache.camel.impl.DefaultCamelContext;
import org.culabridge.cula.Json;
import org.culabridge.cula.Profile;
import org.culabridge.cula.ResourceType;
import org.culabridge.cula.config.ConfigVersion;
import org.culabridge.cula.config.Versions;
import org.culabridge.cula.config.Violation;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** camel-json-validator is pinned behind the rest of Camel, so this goes through a real route. */
class SchemaRouteTest {

    private static final VersionSchemas SCHEMAS = new VersionSchemas();
    private static final CamelContext CAMEL = new DefaultCamelContext();
    private static final String BODY = """
            {'config_id': 'c', 'issuing_site': {'id': 's'}, 'received_at': 'yesterday', 'legs': [{}],
             'data_points': [{'config_id': '%s', 'input_value': 0.30000000000000000001}],
             'payload': [{'data_points': [{'config_id': 'dpc_gross'}]}, {'data_points': [{'config_id': '%s'}]}]}
            """;
    private static final String VALID = BODY.formatted("dpc_lot", "dpc_gross");

    private static ProducerTemplate producer;

    @BeforeAll
    static void start() throws Exception {
        CAMEL.getRegistry().bind("versionSchemas", SCHEMAS);
        CAMEL.getRegistry().bind("exactJson", Json.MAPPER);
        RouteBuilder.addRoutes(
                CAMEL,
                routes -> routes.from("direct:validate")
                        .errorHandler(routes.noErrorHandler())
                        .toD("json-validator:${header.key}?uriSchemaLoader=#versionSchemas"));
        CAMEL.start();
        producer = CAMEL.createProducerTemplate();
    }

    @AfterAll
    static void stop() {
        CAMEL.stop();
    }

    @Test
    void passesAValidBody() {
        assertThat(validate(Versions.delivery(), VALID)).isEmpty();
    }

    @Test
    void enforcesTheKeywordAtEachLevelAndNamesThePoint() {
        assertThat(validate(Versions.delivery(), BODY.formatted("dpc_gross", "dpc_lot")))
                .containsExactlyInAnyOrder(
                        Violation.missingPoint("/data_points", "dpc_lot", "Lot ID"),
                        Violation.missingPoint("/payload/1/data_points", "dpc_gross", "Weight gross"));
    }

    @Test
    void checksFormats() {
        ConfigVersion version = with("formats", "/schema/properties/received_at", "{'format': 'date-time'}");

        assertThat(validate(version, VALID)).singleElement().satisfies(violation -> {
            assertThat(violation.pointer()).isEqualTo("/received_at");
            assertThat(violation.message()).startsWith("received_at is \"yesterday\", which does not fit");
        });
    }

    @Test
    void comparesExactDecimals() {
        ConfigVersion version =
                with("decimals", "/schema/properties/data_points/items/properties/input_value", "{'maximum': 0.3}");

        assertThat(validate(version, VALID))
                .extracting(Violation::cause)
                .containsExactly("\"Lot ID\" breaks the schema's maximum");
    }

    @Test
    void enforcesTheKeywordWhateverDialectTheSchemaNames() {
        ConfigVersion version = with("dialect", "/schema", "{'$schema': 'http://json-schema.org/draft-07/schema#'}");

        assertThat(validate(version, BODY.formatted("dpc_count", "dpc_gross"))).hasSize(1);
    }

    @Test
    void followsNoReferenceOutOfTheSchema(@TempDir Path folder) throws IOException {
        Path permissive = Files.writeString(folder.resolve("other.json"), "{}");
        ConfigVersion version = with("reference", "/schema/properties/legs", "{'$ref': '" + permissive.toUri() + "'}");

        assertThat(validate(version, VALID))
                .extracting(Violation::cause)
                .containsExactly("the config version's schema cannot be applied");
    }

    @Test
    void aDerivedSchemaTakesTheSamePath() {
        assertThat(validate(Versions.processing(), "{'config_id': 'c', 'site': {}, 'input': [{'data_points': []}]}"))
                .extracting(Violation::cause)
                .containsExactlyInAnyOrder("executed_at is required", "output is required", "\"Weight\" is required");
    }

    @Test
    void aKeyIsSafeInAUriAndDiffersByProfile() {
        ConfigVersion version = Versions.of(ResourceType.MATERIAL_SOURCING, "{'id': 'v?a=1&b/{{c}}'}");

        assertThat(SCHEMAS.keyFor(version, Profile.CLASSIC))
                .matches("[\\w-]+")
                .isNotEqualTo(SCHEMAS.keyFor(version, Profile.UNIFIED));
    }

    private static ConfigVersion with(String id, String pointer, String keywords) {
        return Versions.delivery(
                json -> json.put("id", id).withObject(pointer).setAll((ObjectNode) Versions.json(keywords)));
    }

    private static List<Violation> validate(ConfigVersion version, String json) {
        JsonNode body = Versions.json(json);
        Exchange result = producer.send("direct:validate", exchange -> {
            exchange.getMessage().setHeader("key", SCHEMAS.keyFor(version, Profile.CLASSIC));
            exchange.getMessage().setBody(Json.MAPPER.writeValueAsBytes(body));
        });
        return result.getException() == null
                ? List.of()
                : SchemaViolations.of((JsonValidationException) result.getException(), body, version);
    }
}
