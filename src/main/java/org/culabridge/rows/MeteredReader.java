package org.culabridge.rows;

import java.io.IOException;
import java.io.Reader;

/** Bounds what a library's parser can pile up in memory before it hands anything over. */
final class MeteredReader extends Reader {

    private final Reader in;
    private long pending;

    MeteredReader(Reader in) {
        this.in = in;
    }

    /** Notes that the parser no longer holds what it has read. */
    void release() {
        pending = 0;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int count = in.read(buffer, offset, length);
        pending += count;
        Limits.checkRow(pending, 0);
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
