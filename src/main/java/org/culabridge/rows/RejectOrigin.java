package org.culabridge.rows;

/** Where a row of a rejects file first came from. */
public record RejectOrigin(String file, long line) {}
