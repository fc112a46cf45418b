package org.culabridge.pipeline.audit;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.culabridge.home.DurableFiles;
import org.culabridge.home.Sha256;

/** A zip that ends with {@code SHA256SUMS}, in the form that {@code sha256sum --check} reads. */
final class ChecksummedZip {

    private final ZipOutputStream zip;
    private final Map<String, String> sums = new LinkedHashMap<>();

    ChecksummedZip(OutputStream out) {
        zip = new ZipOutputStream(new BufferedOutputStream(out));
    }

    /** Adds an entry, unless there is one of this name. The content may close its stream. */
    void add(String name, DurableFiles.Content content) {
        if (sums.containsKey(name)) {
            return;
        }
        MessageDigest digest = Sha256.digest();
        try {
            zip.putNextEntry(new ZipEntry(name));
            content.writeTo(new DigestOutputStream(zip, digest) {
                @Override
                public void close() throws IOException {
                    flush();
                }
            });
            zip.closeEntry();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        sums.put(name, Sha256.of(digest));
    }

    void add(String name, String text) {
        add(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Leaves the stream open. */
    void finish() throws IOException {
        add(
                "SHA256SUMS",
                sums.entrySet().stream()
                        .map(sum -> sum.getValue() + "  " + sum.getKey() + "\n")
                        .collect(Collectors.joining()));
        zip.finish();
        zip.flush();
    }
}
