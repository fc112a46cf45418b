/**
 * A config version as the rest of the program sees it: data points by level, their units and bounds, and the request
 * schema. Every spelling that the API's editions use is read here, and nowhere else.
 */
@NullMarked
package org.culabridge.cula.config;

import org.jspecify.annotations.NullMarked;
