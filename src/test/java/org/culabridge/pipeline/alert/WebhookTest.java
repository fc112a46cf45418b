package org.culabridge.pipeline.alert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.culabridge.home.Home;
import org.culabridge.home.Settings;
import org.culabridge.home.SettingsException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebhookTest {

    private static final String MARKUP = "``` <!channel> @here [pay](https://x.example) & *now*.csv";
    private static final Alert ALERT = new Alert("FILE", "", false, "Problem", MARKUP);

    @Test
    void aFileNameStaysTextInSlack() {
        assertThat(Webhook.post(ALERT, "hooks.slack.com").path("text").asText())
                .isEqualTo("cula-bridge | Problem\n```\n"
                        + "''' &lt;!channel&gt; (at)here [pay](https://x.example) &amp; *now*.csv\n```");
    }

    @Test
    void aFileNameStaysTextInTeams() {
        JsonNode run =
                Webhook.post(ALERT, "prod-1.westeurope.logic.azure.com").at("/attachments/0/content/body/1/inlines/0");

        assertThat(run.path("type").asText()).isEqualTo("TextRun");
        assertThat(run.path("text").asText()).isEqualTo(MARKUP);
    }

    @ParameterizedTest
    @ValueSource(strings = {"http://chat.example/s3cret", "https://chat.example/s3cret x", "s3cret"})
    void aWrongAddressIsRefusedWithoutBeingQuoted(String address, @TempDir Path home) {
        Settings settings = Settings.load(new Home(home), Map.of("BRIDGE_ALERTS_WEBHOOK_URL", address), Set.of());

        assertThatThrownBy(() -> new Webhook(settings))
                .isInstanceOf(SettingsException.class)
                .hasMessageContaining("bridge.alerts.webhook-url")
                .hasMessageNotContaining("s3cret");
    }
}
