package org.culabridge.authoring.configs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.List;
import org.culabridge.cula.ResourceType;
import org.culabridge.cula.config.ConfigVersion;

/**
 * A config as Cula gave it, which can be saved and read again.
 *
 * @param versions oldest first; the last is the active one
 */
public record Config(ResourceType resource, JsonNode root, List<JsonNode> versions) {

    /** Stands in for the config that sites and organisations do not have. */
    public static Config none(ResourceType resource) {
        return new Config(resource, MissingNode.getInstance(), List.of());
    }

    public List<ConfigVersion> chain() {
        return resource.isCounterparty()
                ? List.of(ConfigVersion.none(resource))
                : versions.stream()
                        .map(version -> ConfigVersion.parse(resource, root, version))
                        .toList();
    }

    public ConfigVersion active() {
        List<ConfigVersion> chain = chain();
        return chain.get(chain.size() - 1);
    }

    /** The external ID of the site that owns it, or else Cula's; empty if the root names none. */
    public String site() {
        return root.at("/site/external_id").asText(root.at("/site/id").asText(""));
    }
}
