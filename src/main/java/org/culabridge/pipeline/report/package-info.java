/** The beans of {@code errors.yaml}. What they write is a view of the ledger, so it can always be written again. */
@NullMarked
package org.culabridge.pipeline.report;

import org.jspecify.annotations.NullMarked;
