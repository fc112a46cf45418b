/**
 * The one port of a running bridge: Hawtio with the operator's tab behind a login, and health and metrics without one.
 * The tab is plain JavaScript modules, in the resources under {@code console/}.
 */
@NullMarked
package org.culabridge.console;

import org.jspecify.annotations.NullMarked;
