package org.culabridge.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.culabridge.console.BareServer.OPERATOR_PASSWORD;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.culabridge.home.Setting;
import org.culabridge.home.SettingsException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebServerTest {

    private static final String KEYS_PASSWORD = "keys-pass";

    @TempDir
    static Path home;

    @BeforeAll
    static void makeKeys() throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
        command.addAll(
                List.of("-genkeypair -keyalg EC -dname CN=bridge -ext san=ip:127.0.0.1 -keystore keys.p12".split(" ")));
        command.addAll(List.of("-storepass", KEYS_PASSWORD));
        assertThat(new ProcessBuilder(command).directory(home.toFile()).start().waitFor())
                .isZero();
    }

    @Test
    void withAKeystoreItSpeaksOnlyTls() throws Exception {
        try (WebServer server = BareServer.start(
                home,
                Map.of("BRIDGE_CONSOLE_KEYSTORE", "keys.p12", "BRIDGE_CONSOLE_KEYSTORE_PASSWORD", KEYS_PASSWORD))) {
            Visitor visitor = new Visitor(server.url(), HttpClient.newBuilder().sslContext(trustingOurKey()))
                    .with("Origin", server.url().replace("/hawtio", ""));

            assertThat(server.url()).startsWith("https://127.0.0.1:");
            assertThat(visitor.logIn("admin", OPERATOR_PASSWORD)
                            .headers()
                            .firstValue("Set-Cookie")
                            .orElseThrow())
                    .contains("Secure");
            assertThatThrownBy(() -> new Visitor(server.url().replace("https", "http")).get("user"))
                    .hasCauseInstanceOf(IOException.class);
        }
    }

    @Test
    void behindAProxyItTrustsThePublicOriginAndTellsClientsApart() throws IOException {
        int port;
        try (ServerSocket free = listen()) {
            port = free.getLocalPort();
        }
        try (WebServer server = BareServer.start(
                home,
                Map.of("BRIDGE_CONSOLE_PUBLIC_URL", "https://Bridge.example:443/", "BRIDGE_CONSOLE_PORT", "" + port))) {
            Visitor proxy =
                    new Visitor("http://127.0.0.1:" + port + "/hawtio").with("Origin", "https://bridge.example");
            for (int i = 0; i < 3; i++) {
                proxy.with("X-Forwarded-For", "192.0.2." + i + ", 192.0.2.77").logIn("admin", "guess");
            }

            assertThat(server.url()).isEqualTo("https://bridge.example/hawtio");
            assertThat(proxy.with("X-Forwarded-For", "192.0.2.77")
                            .logIn("admin", "guess")
                            .statusCode())
                    .isEqualTo(429);
            assertThat(proxy.logIn("admin", OPERATOR_PASSWORD)
                            .headers()
                            .firstValue("Set-Cookie")
                            .orElseThrow())
                    .contains("Secure");
            assertThat(proxy.loggedIn("admin", OPERATOR_PASSWORD)
                            .post("jolokia", "{\"type\": \"version\"}")
                            .body())
                    .contains("\"status\":200");
        }
    }

    @Test
    void aPortInUseNamesItsSetting() throws IOException {
        try (ServerSocket taken = listen()) {
            assertThatThrownBy(() -> BareServer.start(home, Map.of("BRIDGE_CONSOLE_PORT", "" + taken.getLocalPort())))
                    .isInstanceOf(SettingsException.class)
                    .hasMessageStartingWith(
                            "bridge.console.port: the console cannot listen on port " + taken.getLocalPort());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "bridge.console.port, 70000",
        "bridge.console.keystore, missing.p12",
        "bridge.console.keystore, keys.p12",
        "bridge.console.public-url, https://bridge.example/deeper"
    })
    void aWrongSettingIsNamed(String key, String value) {
        Map<String, String> wrong = Map.of(Setting.variable(key), value, "BRIDGE_CONSOLE_KEYSTORE_PASSWORD", "hunter2");

        assertThatThrownBy(() -> BareServer.start(home, wrong))
                .isInstanceOf(SettingsException.class)
                .hasMessageStartingWith(key)
                .hasMessageNotContaining("hunter2");
    }

    private static ServerSocket listen() throws IOException {
        return new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
    }

    private static SSLContext trustingOurKey() throws Exception {
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(KeyStore.getInstance(home.resolve("keys.p12").toFile(), KEYS_PASSWORD.toCharArray()));
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        return context;
    }
}
