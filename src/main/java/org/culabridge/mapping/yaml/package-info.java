/**
 * A mapping file as a tree of text with line numbers, and the list of what is wrong with it.
 */
@NullMarked
package org.culabridge.mapping.yaml;

import org.jspecify.annotations.NullMarked;
