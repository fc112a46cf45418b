/**
 * Bytes to rows: format, encoding and header detection, and one reader for each format. Nothing here knows about Cula,
 * and nothing here decides what a cell's text means.
 */
@NullMarked
package org.culabridge.rows;

import org.jspecify.annotations.NullMarked;
