package org.culabridge.mapping.yaml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Map;
import org.culabridge.cula.Json;
import org.jspecify.annotations.Nullable;

/** A node of a mapping file. Every scalar is the text that was typed: {@code 004711}, {@code no}, {@code 1.10}. */
public sealed interface Yaml {

    /** From 1. The value of a key has its key's line. */
    int line();

    record Text(int line, String value) implements Yaml {}

    record Items(int line, List<Yaml> items) implements Yaml {}

    record Fields(int line, Map<String, Yaml> entries) implements Yaml {

        public @Nullable Yaml get(String key) {
            return entries.get(key);
        }

        public boolean has(String key) {
            return entries.containsKey(key);
        }
    }

    default JsonNode toJson() {
        if (this instanceof Items list) {
            return Json.MAPPER
                    .createArrayNode()
                    .addAll(list.items().stream().map(Yaml::toJson).toList());
        }
        if (this instanceof Fields fields) {
            ObjectNode object = Json.MAPPER.createObjectNode();
            fields.entries().forEach((key, value) -> object.set(key, value.toJson()));
            return object;
        }
        return TextNode.valueOf(((Text) this).value());
    }
}
