/**
 * Runs the sample exports of a home through the real routes, and compares what they give with what they gave.
 */
@NullMarked
package org.culabridge.authoring.samples;

import org.jspecify.annotations.NullMarked;
