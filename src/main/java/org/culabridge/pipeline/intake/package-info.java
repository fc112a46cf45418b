/** The beans of {@code intake.yaml}: they keep a file, tell its new records from the known ones, and stage them. */
@NullMarked
package org.culabridge.pipeline.intake;

import org.jspecify.annotations.NullMarked;
