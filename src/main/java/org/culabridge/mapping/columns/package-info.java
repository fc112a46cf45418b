/**
 * What a placeholder can name: a column of the file, a formula or a lookup. Cells enter a formula as variables, so their
 * text is never evaluated.
 */
@NullMarked
package org.culabridge.mapping.columns;

import org.jspecify.annotations.NullMarked;
