package org.culabridge.pipeline;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.camel.CamelContext;
import org.apache.camel.Route;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.support.ScheduledPollConsumer;
import org.culabridge.home.Home;
import org.culabridge.home.SettingsException;
import org.culabridge.home.TextFiles;
import org.culabridge.ledger.Ledger;
import org.culabridge.pipeline.notice.Shift;

/** The routes under a home's {@code routes/feeds/}. */
final class Feeds {

    private final Engine engine;
    private volatile List<Feed> feeds = List.of();

    Feeds(Engine engine, Ledger ledger, Shift shift) {
        this.engine = engine;
    }

    /** Adds the templates, and the home's own additions to the pipeline. */
    void addTo(Assembly assembly) {
        assembly.routes("drops.yaml");
        Assembly.yamlFiles(engine.settings().home().pipeline())
                .forEach(file -> assembly.routes(file.getFileName().toString()));
    }

    void start() {
        CamelContext camel = engine.assembly().camel();
        Home home = engine.settings().home();
        Set<Route> pipeline = Set.copyOf(camel.getRoutes());
        for (Path file : Assembly.yamlFiles(home.feeds())) {
            try {
                Assembly.load(camel, home.shorten(file), TextFiles.read(file));
            } catch (IOException e) {
                throw new SettingsException(file + " cannot be read: " + e);
            }
        }
        feeds = camel.getRoutes().stream()
                .filter(route -> !pipeline.contains(route))
                .map(route -> describe(camel, route))
                .toList();
    }

    List<Feed> list() {
        return feeds;
    }

    List<String> mappings() {
        return feeds.stream().map(Feed::mapping).filter(name -> !name.isEmpty()).toList();
    }

    /** Whether some feed has yet to take what was there when it started. */
    boolean arePicking() {
        return feeds.stream()
                .map(feed -> engine.assembly().camel().getRoute(feed.id()).getConsumer())
                .anyMatch(consumer -> consumer instanceof ScheduledPollConsumer poller && !poller.isFirstPollDone());
    }

    private static Feed describe(CamelContext camel, Route route) {
        Map<String, Object> parameters = Objects.requireNonNullElse(
                ((ModelCamelContext) camel).getRouteDefinition(route.getId()).getTemplateParameters(), Map.of());
        return new Feed(
                route.getId(),
                String.valueOf(parameters.getOrDefault("mapping", "")),
                String.valueOf(
                        parameters.getOrDefault("folder", route.getEndpoint().getEndpointBaseUri())));
    }
}
