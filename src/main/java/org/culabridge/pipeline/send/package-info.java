/** The beans of {@code send.yaml}: they take records from the ledger to Cula, exactly once, and their outcomes back. */
@NullMarked
package org.culabridge.pipeline.send;

import org.jspecify.annotations.NullMarked;
