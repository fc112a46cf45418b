package org.culabridge.cula.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.culabridge.cula.Json;
import org.culabridge.cula.Profile;

/** The request schema of a version that comes without one, in the form that the others have. */
final class DerivedSchema {

    private DerivedSchema() {}

    static JsonNode of(ConfigVersion version, Profile profile) {
        ObjectNode schema =
                Json.MAPPER.createObjectNode().put("$schema", "https://json-schema.org/draft/2020-12/schema");
        describe(schema, RequiredFields.onTheWire(version.resource(), profile));
        if (version.resource().isCounterparty()) {
            return schema;
        }
        schema.withArrayProperty("required").insert(0, "config_id");
        demand(schema, version, Level.RECORD);
        for (Level level : Level.listsOf(version.resource())) {
            schema.withArrayProperty("required").add(level.field(profile));
            ObjectNode list = schema.withObjectProperty("properties").putObject(level.field(profile));
            ObjectNode element = list.put("type", "array").put("minItems", 1).putObject("items");
            describe(element, RequiredFields.of(level));
            demand(element, version, level);
        }
        return schema;
    }

    private static void describe(ObjectNode object, List<String> required) {
        required.forEach(object.put("type", "object").putArray("required")::add);
    }

    private static void demand(ObjectNode object, ConfigVersion version, Level level) {
        ArrayNode ids = object.withObjectProperty("properties")
                .putObject("data_points")
                .put("type", "array")
                .putArray(ConfigVersion.REQUIRED_IDS);
        version.points(level).stream()
                .filter(DataPoint::required)
                .filter(point -> level != Level.LEG || everyTransportRequires(version, point))
                .forEach(point -> ids.add(point.id()));
    }

    private static boolean everyTransportRequires(ConfigVersion version, DataPoint point) {
        return version.transports().stream()
                .allMatch(transport -> transport.points().stream()
                        .anyMatch(each -> each.required() && each.id().equals(point.id())));
    }
}
