package org.culabridge.cula;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.culabridge.home.SafeText;
import org.jspecify.annotations.Nullable;

/**
 * What came of a request.
 *
 * @param status 0 if no reply came
 * @param body a missing node if it is not JSON
 * @param failure why no reply came
 */
public record Reply(
        Outcome outcome,
        int status,
        JsonNode body,
        @Nullable String requestId,
        @Nullable Duration retryAfter,
        @Nullable String failure,
        Duration took) {

    private static final int LONGEST_MESSAGE = 500;

    /**
     * One thing that the server objects to.
     *
     * @param param a path such as {@code data_points[0].input_value}; empty if it names none
     */
    public record Objection(String code, String param, String message) {

        /** The param as a JSON pointer into the request. */
        public String pointer() {
            String path = param.replaceFirst("^(\\$|body)\\.", "").replaceAll("\\[(\\d+)]", ".$1");
            return path.isEmpty() || path.startsWith("/") ? path : "/" + path.replace('.', '/');
        }
    }

    public static Reply none(Outcome outcome, String failure) {
        return new Reply(outcome, 0, MissingNode.getInstance(), null, null, failure, Duration.ZERO);
    }

    /** The error's details, or else the error itself. */
    public List<Objection> objections() {
        JsonNode error = body.path("error");
        List<JsonNode> details =
                error.path("details").valueStream().filter(JsonNode::isObject).toList();
        return (details.isEmpty() ? List.of(error) : details)
                .stream()
                        .map(each -> new Objection(
                                each.path("code").asText(error.path("code").asText(String.valueOf(status))),
                                each.path("param").asText(""),
                                tidy(each.path("message")
                                        .asText(error.path("message").asText("status " + status)))))
                        .toList();
    }

    /** The ID of the record that already has the external ID, if a 409 names it. */
    public Optional<String> existingId() {
        return Optional.ofNullable(body.at("/error/existing/id").textValue());
    }

    /** One line for people. */
    public String describe() {
        if (failure != null) {
            return tidy(failure);
        }
        String message = body.at("/error/message").asText("");
        if (!message.isEmpty()) {
            return "Cula answered " + status + ": " + tidy(message);
        }
        return "the server answered " + status + (body.isObject() ? "" : " with something that is not the API's JSON");
    }

    private static String tidy(String text) {
        return SafeText.line(text.length() > LONGEST_MESSAGE ? text.substring(0, LONGEST_MESSAGE) + "..." : text);
    }
}
