package org.culabridge.authoring.samples;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.culabridge.cula.Json;

/** Writes JSON for review: whatever fits on a line stays on one, so that a data point is one line of a diff. */
final class JsonLayout {

    private static final int WIDTH = 110;

    private JsonLayout() {}

    static String of(JsonNode json) {
        return write(json, "") + "\n";
    }

    private static String write(JsonNode json, String indent) {
        String compact = Json.write(json);
        if (json.isEmpty() || indent.length() + compact.length() <= WIDTH) {
            return compact;
        }
        String inner = indent + "  ";
        Stream<String> members = json.isArray()
                ? json.valueStream().map(element -> write(element, inner))
                : json.propertyStream()
                        .map(field -> Json.write(field.getKey()) + ": " + write(field.getValue(), inner));
        String lines = members.collect(Collectors.joining(",\n" + inner, "\n" + inner, "\n" + indent));
        return json.isArray() ? "[" + lines + "]" : "{" + lines + "}";
    }
}
