package org.culabridge.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.culabridge.cula.Json;
import org.culabridge.sandbox.Sandbox;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;

/** Accepts every record and keeps none, so that the clients are measured and not the server. Configs are the sandbox's. */
final class LightServer extends Handler.Abstract.NonBlocking {

    private static final String CONFIG = "/incoming-delivery-configs/dlc_corn";

    private final Server server = new Server();
    private final ScheduledExecutorService delays = Executors.newSingleThreadScheduledExecutor();
    private final AtomicLong requests = new AtomicLong();
    private final AtomicLong ids = new AtomicLong(1_000_000_000L);
    private final JsonNode root;
    private final JsonNode version;
    private volatile long latencyMillis;

    LightServer() throws Exception {
        try (Sandbox sandbox = Sandbox.builder().port(0).apiKey("key").start()) {
            root = get(sandbox.baseUrl() + CONFIG);
            version = get(sandbox.baseUrl() + CONFIG + "/versions/"
                    + root.path("active_version_id").asText());
        }
        ServerConnector connector = new ServerConnector(server, 1, 1);
        connector.setHost("127.0.0.1");
        connector.setAcceptQueueSize(512);
        server.addConnector(connector);
        server.setHandler(this);
        server.start();
    }

    String baseUrl() {
        return "http://127.0.0.1:" + server.getURI().getPort() + "/tracking/v1";
    }

    String schema() {
        return version.path("schema").toString();
    }

    void latency(long millis) {
        latencyMillis = millis;
    }

    long requestsSoFar() {
        return requests.get();
    }

    /** The requests for records since the last call of this. */
    long requests() {
        return requests.getAndSet(0);
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        String path = request.getHttpURI().getPath();
        String body;
        if (path.contains("-configs")) {
            body = (path.contains("/versions/") ? version : root).toString();
        } else {
            requests.incrementAndGet();
            boolean creates = request.getMethod().equals("POST");
            String id = creates ? "dlv_" + ids.incrementAndGet() : path.substring(path.lastIndexOf('/') + 1);
            body = "{\"id\":\"" + id + "\",\"config_version_id\":" + version.path("id") + "}";
            response.setStatus(creates ? 201 : 200);
        }
        response.getHeaders().put("Content-Type", "application/json").put("Cula-Request-Id", "req_" + ids.get());
        Runnable reply = () -> Content.Sink.write(response, true, body, callback);
        Runnable later =
                latencyMillis == 0 ? reply : () -> delays.schedule(reply, latencyMillis, TimeUnit.MILLISECONDS);
        Content.Source.consumeAll(request, Callback.from(InvocationType.NON_BLOCKING, later, callback::failed));
        return true;
    }

    private static JsonNode get(String url) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url))
                .header("Authorization", "Bearer key")
                .build();
        return Json.read(HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.ofString())
                .body());
    }
}
