package org.culabridge.mapping;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.culabridge.rows.Problem;

/** A mapping is wrong, or does not fit a config version. The message has one line for each problem. */
public final class MappingException extends RuntimeException {

    private final transient List<Problem> problems;

    MappingException(Path file, List<Problem> problems) {
        super(problems.stream()
                .map(problem -> problem.describe(String.valueOf(file.getFileName())))
                .collect(Collectors.joining("\n")));
        this.problems = List.copyOf(problems);
    }

    /** Their lines are lines of the mapping. */
    public List<Problem> problems() {
        return problems;
    }
}
