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

    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");
    private static final Pattern DEEP = Pattern.compile("\\*\\*|\\{");
    private static final Pattern UNFINISHED =
            Pattern.compile("(?i)(\\..*|~\\$.*|.*\\.(part|partial|filepart|tmp|crdownload))");

    /** The pattern is a glob with {@code /} between folders, in which a backslash takes the next character as it is. */
    List<Path> find(String glob) throws IOException {
        if (!Files.isDirectory(root)) {
            return List.of();
        }
        Path real = root.toRealPath();
        List<Path> found = List.of(real);
        String rest = glob;
        while (!rest.isEmpty()) {
            // Folder by folder, so that a plain name costs no listing; from a ** or a { on, all below is searched.
            String segment = rest.split("/", 2)[0];
            boolean deep = DEEP.matcher(wildcards(segment)).find();
            List<Path> below = new ArrayList<>();
            for (Path folder : found) {
                below.addAll(deep ? matches(folder, rest, Integer.MAX_VALUE) : matches(folder, segment, 1));
            }
            found = below;
            rest = deep ? "" : rest.substring(Math.min(rest.length(), segment.length() + 1));
        }
        List<Path> files = new ArrayList<>();
        for (Path path : found) {
            if (Files.isRegularFile(path) && path.toRealPath().startsWith(real)) {
                files.add(path);
            }
        }
        return files;
    }

    /** The pattern as a person would write it. */
    static String plain(String glob) {
        return glob.replaceAll("\\\\(.)", "$1");
    }

    private static String wildcards(String glob) {
        String unescaped = glob.replaceAll("\\\\.", "_");
        return WILDCARD.matcher(unescaped).find() ? unescaped : "";
    }

    private static List<Path> matches(Path folder, String glob, int depth) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        if (wildcards(glob).isEmpty()) {
            try {
                return List.of(folder.resolve(plain(glob)));
            } catch (InvalidPathException noSuchName) {
                return List.of();
            }
        }
        PathMatcher matcher = folder.getFileSystem().getPathMatcher("glob:" + glob);
        try (Stream<Path> all = Files.walk(folder, depth).skip(1)) {
            return all.filter(path -> matcher.matches(folder.relativize(path)))
                    .filter(path ->
                            !UNFINISHED.matcher(path.getFileName().toString()).matches())
                    .sorted()
                    .toList();
        }
    }
}
