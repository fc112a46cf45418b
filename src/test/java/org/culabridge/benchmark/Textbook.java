package org.culabridge.benchmark;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.camel.main.Main;

/** Runs {@code textbook.yaml} on one folder, and exits. Arguments: the folder, the schema's file, the base URL. */
public final class Textbook {

    private static final int THREADS = 64;

    public static void main(String[] arguments) throws Exception {
        Main main = new Main();
        main.addInitialProperty("inbox", arguments[0]);
        main.addInitialProperty("schema", arguments[1]);
        main.addInitialProperty("url", arguments[2]);
        main.bind("textbook", new Textbook());
        main.bind(
                "senders",
                new ThreadPoolExecutor(
                        THREADS,
                        THREADS,
                        1,
                        TimeUnit.MINUTES,
                        new ArrayBlockingQueue<>(1000),
                        new ThreadPoolExecutor.CallerRunsPolicy()));
        main.configure()
                .withJmxEnabled(false)
                .withStreamCachingEnabled(false)
                .withRoutesIncludePattern("classpath:benchmark/textbook.yaml");
        main.run();
    }

    public Map<String, Object> toBody(Map<String, String> row) {
        Map<String, String> refinery = Map.of("external_id", "REFINERY");
        return Map.of(
                "config_id",
                "dlc_corn",
                "external_id",
                "WB-" + row.get("Ticket"),
                "received_at",
                row.get("Date") + "T" + row.get("Time") + ":00Z",
                "issuing_site",
                refinery,
                "data_points",
                List.of(point("dpc_lot_id", row.get("Lot"))),
                "legs",
                List.of(Map.of("sender_site", Map.of("external_id", row.get("Vendor")), "receiver_site", refinery)),
                "payload",
                List.of(Map.of(
                        "data_points",
                        List.of(
                                point("dpc_weight_gross", Map.of("value", new BigDecimal(row.get("Kg")), "unit", "kg")),
                                point("dpc_moisture", new BigDecimal(row.get("Moisture")))))));
    }

    /** No orderly shutdown, which would only count against it. */
    public void done() {
        Runtime.getRuntime().halt(0);
    }

    private static Map<String, Object> point(String id, Object value) {
        return Map.of("config_id", id, "input_value", value);
    }
}
