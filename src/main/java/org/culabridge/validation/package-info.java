/**
 * Judges a request body before it is sent: the config version's JSON Schema, for Camel's json-validator, and the rules
 * that the schema leaves out. It knows bodies only; the mapping traces a violation back to its cell.
 */
@NullMarked
package org.culabridge.validation;

import org.jspecify.annotations.NullMarked;
