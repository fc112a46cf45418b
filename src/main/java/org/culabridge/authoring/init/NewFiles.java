package org.culabridge.authoring.init;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.culabridge.home.DurableFiles;
import org.culabridge.home.Home;
import org.culabridge.home.Setting;
import org.culabridge.home.Settings;
import org.culabridge.home.SettingsException;

/** Files that are written together or not at all, and never over one that exists. */
public final class NewFiles {

    /** Where the mapping format's JSON Schema is, in a home and in the example that the jar holds. */
    static final String SCHEMA = "docs/mapping.schema.json";

    private static final String SETTINGS = """
            # An environment variable wins over this file: cula.base-url is CULA_BASE_URL.
            # Secrets do not belong here. Give the API key in CULA_API_KEY, or name a file that holds it in CULA_API_KEY_FILE.

            #cula.base-url=https://api.cula.tech/tracking/v1
            cula.profile=%s

            # Under the profile unified, with CULA_CLIENT_SECRET or CULA_CLIENT_SECRET_FILE:
            #cula.token-url=
            #cula.client-id=
            #cula.organisation-id=
            """;

    private final Home home;
    private final Map<Path, DurableFiles.Content> files = new LinkedHashMap<>();

    /** It begins with whatever the home lacks of a home. */
    NewFiles(Settings settings) {
        home = settings.home();
        if (!Files.isDirectory(home.mappings())) {
            addIfAbsent(home.settingsFile(), SETTINGS.formatted(settings.text(Setting.PROFILE)));
            addIfAbsent(home.root().resolve(".gitignore"), "/data/\n");
        }
        schema().ifPresent(schema -> addIfAbsent(home.root().resolve(SCHEMA), schema));
    }

    /** Writes a home without a feed, and returns its files. */
    public static List<Path> writeHome(Settings settings) throws IOException {
        refuseExisting(List.of(settings.home().mappings(), settings.home().settingsFile()));
        return new NewFiles(settings).write();
    }

    /** Throws a {@link SettingsException} that names each of these that exists. */
    static void refuseExisting(Collection<Path> targets) {
        List<String> existing = targets.stream()
                .filter(NewFiles::exists)
                .map(target -> target + " exists, and init overwrites nothing, so it has written nothing")
                .toList();
        if (!existing.isEmpty()) {
            throw new SettingsException(existing);
        }
    }

    void add(Path file, String text) {
        files.put(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    void addCopy(Path file, Path original) {
        files.put(file, out -> Files.copy(original, out));
    }

    List<Path> write() throws IOException {
        refuseExisting(files.keySet());
        List<Path> written = new ArrayList<>();
        try {
            for (Map.Entry<Path, DurableFiles.Content> file : files.entrySet()) {
                Files.createDirectories(Objects.requireNonNull(file.getKey().getParent()));
                try (OutputStream out = Files.newOutputStream(file.getKey(), StandardOpenOption.CREATE_NEW)) {
                    written.add(file.getKey());
                    file.getValue().writeTo(out);
                }
            }
            Files.createDirectories(home.feeds());
            Files.createDirectories(home.samples());
            return written;
        } catch (IOException e) {
            for (Path file : written) {
                Files.deleteIfExists(file);
            }
            throw e;
        }
    }

    private void addIfAbsent(Path file, String text) {
        if (!exists(file)) {
            add(file, text);
        }
    }

    private static boolean exists(Path path) {
        return Files.exists(path, LinkOption.NOFOLLOW_LINKS);
    }

    private static Optional<String> schema() {
        try (InputStream in = NewFiles.class.getResourceAsStream("/example/" + SCHEMA)) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
