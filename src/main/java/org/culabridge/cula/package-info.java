/**
 * What we know of Cula's Tracking API: resource types, the editions that a server may speak, credentials, the meaning of
 * replies, and config versions with their cache. The requests themselves are made by the routes.
 */
@NullMarked
package org.culabridge.cula;

import org.jspecify.annotations.NullMarked;
