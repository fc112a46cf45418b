package org.culabridge.rows;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import org.culabridge.home.TextFiles;
import org.jspecify.annotations.Nullable;

/** An export's rows, for one pass. A bad file throws {@link UnreadableException}, at open or while iterating. */
public final class Table implements AutoCloseable, Iterable<Row> {

    private final List<CsvRecord> records;
    private final Header header;
    private final char separator;

    private Table(String text) {
        String first = text.lines()
                .findFirst()
                .orElseThrow(() -> new UnreadableException(0, "empty file", "the file is empty"));
        separator = first.contains(";") ? ';' : first.contains("\t") ? '\t' : ',';
        records = CsvReader.builder().fieldSeparator(separator).ofCsvRecord(text).stream()
                .toList();
        header = new Header(records.get(0).getFields());
    }

    public static Table open(Path file, SourceOptions options, Collection<String> expectedColumns) {
        try {
            return new Table(TextFiles.read(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Header header() {
        return header;
    }

    public long skipped() {
        return 0;
    }

    public List<String> detected() {
        return List.of("format: delimited text");
    }

    public char separator() {
        return separator;
    }

    public SourceOptions revealed() {
        return SourceOptions.DETECT;
    }

    public @Nullable RejectOrigin origin(Row row) {
        return null;
    }

    @Override
    public Iterator<Row> iterator() {
        return records.stream()
                .skip(1)
                .map(r -> new Row(
                        r.getStartingLineNumber(),
                        header,
                        r.getFields().stream().map(Cell::of).toList(),
                        null))
                .iterator();
    }

    @Override
    public void close() {}
}
