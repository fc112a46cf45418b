/**
 * Finds the configs that a credential can read, and shows their versions to people and as JSON.
 */
@NullMarked
package org.culabridge.authoring.configs;

import org.jspecify.annotations.NullMarked;
