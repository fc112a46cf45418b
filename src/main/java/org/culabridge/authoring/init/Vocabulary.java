package org.culabridge.authoring.init;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.culabridge.authoring.Words;

/** The meanings of header words, and the roles that they give a column, from {@code vocabulary.txt}. */
final class Vocabulary {

    static final Vocabulary BUILT_IN = new Vocabulary();

    private static final int SHORTEST_PART = 3;

    private final Map<String, List<String>> meanings = new HashMap<>();
    private final Map<String, List<Set<String>>> roles = new HashMap<>();

    private Vocabulary() {
        try (InputStream in = Objects.requireNonNull(Vocabulary.class.getResourceAsStream("vocabulary.txt"))) {
            new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> line.split(":", 2))
                    .forEach(line -> enter(line[0], line[1]));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What a word means: as it is listed, or as the parts of a compound do, or else itself. */
    List<String> meaning(String word) {
        return compound(word).orElse(List.of(word));
    }

    List<Set<String>> phrases(String role) {
        return Objects.requireNonNull(roles.get(role), role);
    }

    private Optional<List<String>> compound(String word) {
        if (meanings.containsKey(word)) {
            return Optional.of(meanings.get(word));
        }
        for (int end = word.length() - 2; end >= SHORTEST_PART; end--) {
            List<String> head = meanings.get(word.substring(0, end));
            String rest = word.substring(end);
            Optional<List<String>> tail = head == null ? Optional.empty() : afterJoint(rest);
            if (head != null && tail.isPresent()) {
                return Optional.of(
                        Stream.concat(head.stream(), tail.get().stream()).toList());
            }
        }
        return Optional.empty();
    }

    /** German puts an s between some parts. Of the short words, only those for a number end a compound. */
    private Optional<List<String>> afterJoint(String rest) {
        if (rest.length() < SHORTEST_PART && !Set.of("nr", "no", "id", "wt").contains(rest)) {
            return Optional.empty();
        }
        return compound(rest).or(() -> rest.startsWith("s") ? afterJoint(rest.substring(1)) : Optional.empty());
    }

    private void enter(String head, String rest) {
        if (head.startsWith("@")) {
            roles.put(
                    head.substring(1),
                    Arrays.stream(rest.split(","))
                            .map(phrase -> Set.copyOf(Words.of(phrase)))
                            .toList());
            return;
        }
        List<String> meaning = Words.of(head);
        meaning.forEach(word -> meanings.putIfAbsent(word, List.of(word)));
        Words.of(rest).forEach(spelling -> meanings.put(spelling, meaning));
    }
}
