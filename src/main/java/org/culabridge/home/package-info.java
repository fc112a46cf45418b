/** A home: where its files are, and its settings, each declared once with type, default and description. */
@NullMarked
package org.culabridge.home;

import org.jspecify.annotations.NullMarked;
