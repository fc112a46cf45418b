package org.culabridge.validation;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.AbstractJsonValidator;
import com.networknt.schema.AbstractKeyword;
import com.networknt.schema.ExecutionContext;
import com.networknt.schema.JsonNodePath;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonValidator;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.ValidationContext;
import com.networknt.schema.ValidationMessage;
import java.util.LinkedHashSet;
import java.util.Set;
import org.culabridge.cula.config.ConfigVersion;

/** Cula's schema keyword: the array must hold a data point for each listed ID. A message's property is the ID. */
final class RequiredIdsKeyword extends AbstractKeyword {

    RequiredIdsKeyword() {
        super(ConfigVersion.REQUIRED_IDS);
    }

    @Override
    public JsonValidator newValidator(
            SchemaLocation location, JsonNodePath path, JsonNode ids, JsonSchema parent, ValidationContext context) {
        return new AbstractJsonValidator(location, path, this, ids) {
            @Override
            public Set<ValidationMessage> validate(
                    ExecutionContext execution, JsonNode array, JsonNode root, JsonNodePath at) {
                Set<ValidationMessage> missing = new LinkedHashSet<>();
                for (JsonNode id : ids) {
                    if (!holds(array, id)) {
                        missing.add(ValidationMessage.builder()
                                .type(ConfigVersion.REQUIRED_IDS)
                                .code(ConfigVersion.REQUIRED_IDS)
                                .schemaLocation(location)
                                .evaluationPath(path)
                                .instanceLocation(at)
                                .property(id.asText())
                                .arguments(id.asText())
                                .messageSupplier(() -> at + ": lacks the data point " + id.asText())
                                .build());
                    }
                }
                return missing;
            }
        };
    }

    private static boolean holds(JsonNode array, JsonNode id) {
        for (JsonNode point : array) {
            if (id.equals(point.get("config_id"))) {
                return true;
            }
        }
        return false;
    }
}
