/**
 * Generates typed Java request builders from a config version. What it generates needs only the JDK.
 */
@NullMarked
package org.culabridge.authoring.codegen;

import org.jspecify.annotations.NullMarked;
