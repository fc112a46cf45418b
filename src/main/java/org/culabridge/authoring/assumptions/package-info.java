/**
 * What we assume of the API beyond its docs, and what GET requests can tell of it on one server.
 */
@NullMarked
package org.culabridge.authoring.assumptions;

import org.jspecify.annotations.NullMarked;
