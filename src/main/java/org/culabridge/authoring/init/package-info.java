/**
 * Writes a new home, and drafts a feed from a config and a sample. What the sample does not settle is left as a gap.
 */
@NullMarked
package org.culabridge.authoring.init;

import org.jspecify.annotations.NullMarked;
