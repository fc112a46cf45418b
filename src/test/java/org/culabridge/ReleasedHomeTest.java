package org.culabridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.culabridge.Plant.row;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.culabridge.Plant.Run;
import org.culabridge.cula.Json;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens the homes that releases have written, under {@code src/test/resources/released/}. They are never changed: a later
 * release must read them as they are, or migrate them.
 */
class ReleasedHomeTest {

    @RegisterExtension
    final Plant plant = new Plant();

    private Path released;

    @ParameterizedTest
    @ValueSource(strings = "0.1.0")
    void everyRecordIsThereWithItsChainAndItsFiles(String release) throws IOException {
        unpack(release);

        for (String line : Files.readAllLines(released.resolve("traces.jsonl"))) {
            JsonNode then = Json.read(line);
            assertContains(
                    Json.read(plant.run("trace", then.path("external_id").asText(), "--json")
                            .out()),
                    then);
        }
        assertContains(
                Json.read(plant.run("status", "--json").out()),
                Json.read(Files.readString(released.resolve("status.json"))));
        Run audit = plant.run(
                "audit",
                "--from",
                "2020-01-01",
                "--to",
                "2999-01-01",
                "--json",
                "-o",
                plant.home().resolve("a.zip").toString());
        assertThat(Json.read(audit.out()).path("missing")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = "0.1.0")
    void itsWorkGoesOnAndItsDeliveredRowsAreStillKnown(String release) throws Exception {
        unpack(release);
        // The server that it was written against is gone.
        try (Connection ledger = DriverManager.getConnection(
                        "jdbc:sqlite:" + plant.home().resolve("data/ledger.db"));
                PreparedStatement move =
                        ledger.prepareStatement("UPDATE facts SET value = ? WHERE name = 'base-url'")) {
            move.setString(1, plant.sandbox().baseUrl());
            move.execute();
        }
        // An edit that would change every body, if a delivered row were mapped again.
        Path mapping = plant.home().resolve("mappings/tickets.yaml");
        Files.writeString(mapping, Files.readString(mapping).replace("14.5 %", "15 %"));

        Run run = plant.run(
                "send",
                "tickets",
                plant.export(row("T-1", 850), row("T-2", 900), row("T-2", 100)).toString());

        assertThat(run.out()).contains("3 rows: 0 delivered, 3 unchanged");
        assertThat(plant.weights()).isEqualTo(Map.of("T-7", "700"));
    }

    private void unpack(String release) throws IOException {
        released = Path.of("src/test/resources/released", release);
        try (Stream<Path> files = Files.walk(released.resolve("home"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path target = plant.home().resolve(released.resolve("home").relativize(file));
                Files.createDirectories(target.getParent());
                Files.copy(file, target, StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    /** A later release may add fields, and word its summaries anew. */
    private static void assertContains(JsonNode now, JsonNode then) {
        if (then.isObject()) {
            then.propertyStream()
                    .filter(field -> !field.getKey().equals("text"))
                    .forEach(field -> assertContains(now.path(field.getKey()), field.getValue()));
        } else if (then.isArray()) {
            assertThat(now).hasSameSizeAs(then);
            IntStream.range(0, then.size()).forEach(i -> assertContains(now.get(i), then.get(i)));
        } else {
            assertThat(now).isEqualTo(then);
        }
    }
}
