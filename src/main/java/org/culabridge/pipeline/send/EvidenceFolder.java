package org.culabridge.pipeline.send;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the files that a pattern names. No pattern, and no link, leads outside the folder. */
record EvidenceFolder(Path root) {

    private static final Pattern UNFINISHED =
            Pattern.compile("(?i)(\\..*|~\\$.*|.*\\.(part|partial|filepart|tmp|crdownload))");

    /** The pattern is a glob with {@code /} between folders, in which a backslash takes the next character as it is. */
    List<Path> find(String glob) throws IOException {
        if (!Files.isDirectory(root)) {
            return List.of();
        }
        Path real = root.toRealPath();
        List<Path> found = List.of(real);
        for (String segment : glob.split("/", -1)) {
            List<Path> below = new ArrayList<>();
            for (Path folder : found) {
                below.addAll(children(folder, segment));
            }
            found = below;
        }
        List<Path> files = new ArrayList<>();
        for (Path path : found) {
            if (Files.isRegularFile(path) && path.toRealPath().startsWith(real)) {
                files.add(path);
            }
        }
        return files;
    }

    private static List<Path> children(Path folder, String segment) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        if (segment.replaceAll("\\\\.", "").chars().noneMatch(c -> "*?[{".indexOf(c) >= 0)) {
            try {
                return List.of(folder.resolve(segment.replaceAll("\\\\(.)", "$1")));
            } catch (InvalidPathException noSuchName) {
                return List.of();
            }
        }
        PathMatcher matcher = folder.getFileSystem().getPathMatcher("glob:" + segment);
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(path -> matcher.matches(path.getFileName()))
                    .filter(path ->
                            !UNFINISHED.matcher(path.getFileName().toString()).matches())
                    .sorted()
                    .toList();
        }
    }
}
