/**
 * Reads numbers, dates, booleans and units from cells, whatever the JVM's locale and zone. Nothing is guessed: a value
 * with two readings is refused, with the setting that would decide.
 */
@NullMarked
package org.culabridge.mapping.values;

import org.jspecify.annotations.NullMarked;
