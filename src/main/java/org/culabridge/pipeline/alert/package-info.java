/** Tells people by e-mail and webhook when a trouble begins and ends: the beans of {@code alerts.yaml}. */
@NullMarked
package org.culabridge.pipeline.alert;

import org.jspecify.annotations.NullMarked;
