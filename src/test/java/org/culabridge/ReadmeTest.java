package org.culabridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.culabridge.cula.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ReadmeTest {

    @RegisterExtension
    final Plant plant = new Plant();

    @Test
    void theRowAndTheMappingGiveTheRequestThatIsShown() throws IOException {
        plant.write("mappings/tickets.yaml", block("yaml"));

        Plant.Run check =
                plant.run("check", "tickets", plant.write("a.csv", block("csv")).toString());

        assertThat(Json.read(check.out())).as(check.err()).isEqualTo(Json.read(block("json")));
    }

    private static String block(String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Path.of("README.md")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}
